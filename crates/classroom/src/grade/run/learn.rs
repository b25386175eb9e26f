//! Learns how a compiler takes a program, by trying each way on a few short ones.

use std::path::{Path, PathBuf};

use pl1_core::{Text, text};

use super::launch::{self, Feed, Launch, Newline};
use super::{Compiler, Failure, discover};

/// A compiler that waits for ever in several ways is not tried in any more.
const MOST_TIME_OUTS: usize = 3;

/// How one way of starting a compiler did on a program.
#[derive(Clone, Debug, Default)]
pub(in crate::grade) struct Fit {
    /// The artefacts that were right, silence apart.
    pub(in crate::grade) right: usize,
    /// Those that were wrong. A missing one counts only beside a right one.
    pub(in crate::grade) wrong: usize,
    /// How the compiler ended, and what it printed.
    pub(in crate::grade) account: Option<Text>,
}

/// How one way did on each sample that it was tried on.
struct Trial {
    launch: Launch,
    fits: Vec<Fit>,
}

impl Trial {
    fn right(&self) -> usize {
        self.right_in(self.fits.len())
    }

    fn right_in(&self, samples: usize) -> usize {
        self.fits.iter().take(samples).map(|fit| fit.right).sum()
    }

    fn is_flawless(&self) -> bool {
        self.fits.iter().all(|fit| fit.right > 0 && fit.wrong == 0)
    }

    fn rank(&self) -> (usize, isize) {
        let wrong = self.fits.iter().map(|fit| fit.wrong).sum::<usize>() as isize;
        // With nothing right, even a wrong artefact shows that the compiler has read something.
        (self.right(), if self.right() == 0 { wrong } else { -wrong })
    }
}

/// What to expect of the way that was chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::grade) enum Outlook {
    /// It was told, or it gave some artefact.
    Hopeful,
    /// It gave nothing on the samples, though it may on other programs.
    Bleak,
}

/// What came of trying.
pub(in crate::grade) struct Learnt {
    /// The way to start it, unless there is nothing to start.
    pub(in crate::grade) launch: Option<Launch>,
    pub(in crate::grade) outlook: Outlook,
    /// What the student should know of that.
    pub(in crate::grade) note: Option<Text>,
}

impl Compiler<'_> {
    /// Finds the way to start it. `attempt` tries a way on one of the `samples` programs.
    pub(in crate::grade) fn learn(
        &self,
        samples: usize,
        attempt: impl Fn(&Launch, usize) -> Result<Fit, Failure>,
    ) -> Learnt {
        if let Some(words) = &self.command.words {
            let home = discover::home_of(words, &self.built.root, &self.files);
            let feed = if launch::names_the_program(words) { Feed::Input } else { Feed::Program };
            return Learnt {
                launch: Some(Launch { home, words: words.clone(), feed, ..Launch::default() }),
                outlook: Outlook::Hopeful,
                note: None,
            };
        }
        let Some(best) = self.try_ways(samples, attempt) else {
            return Learnt {
                launch: None,
                outlook: Outlook::Bleak,
                note: Some(nothing_to_start()),
            };
        };
        let how = best.launch.describe();
        let advice = lines_to_write(&best.launch.line());
        let note = if best.right() > 0
            && best.fits.iter().any(|fit| fit.right == 0 && fit.wrong > 0)
        {
            text!(
                "the compiler is started as {how}, but seems not to read the program that it is given\n{advice}",
                "el compilador se lanza como {how}, pero no parece leer el programa que se le da\n{advice}"
            )
        } else if best.right() > 0 {
            text!("the compiler is started as {how}", "el compilador se lanza como {how}")
        } else {
            let account = Text::either(best.fits.first().and_then(|fit| fit.account.clone()));
            text!(
                "no way of starting the compiler gave anything right on a short program. As {how}: {account}\n{advice}",
                "ninguna forma de lanzar el compilador dio nada correcto con un programa corto. Como {how}: {account}\n{advice}"
            )
        };
        let is_hopeful = best.rank() > (0, 0) || self.wishes.words.is_some();
        let outlook = if is_hopeful { Outlook::Hopeful } else { Outlook::Bleak };
        Learnt { launch: Some(best.launch), outlook, note: Some(note) }
    }

    /// The best way of the first command that gets anything right.
    fn try_ways(
        &self,
        samples: usize,
        attempt: impl Fn(&Launch, usize) -> Result<Fit, Failure>,
    ) -> Option<Trial> {
        let mut best: Option<Trial> = None;
        let mut time_outs = 0;
        for (home, words) in self.commands() {
            for launch in self.ways(&home, words) {
                let mut trial = Trial { launch, fits: Vec::new() };
                for sample in 0..samples {
                    let outcome = attempt(&trial.launch, sample);
                    let has_timed_out = matches!(outcome, Err(Failure::TimedOut(_)));
                    time_outs += usize::from(has_timed_out);
                    let failed = |why: Failure| Fit { account: Some(why.text()), ..Fit::default() };
                    trial.fits.push(outcome.unwrap_or_else(failed));
                    let to_beat = best.as_ref().map_or(0, |best| best.right_in(sample + 1));
                    if has_timed_out || trial.right() < to_beat {
                        break;
                    }
                }
                let is_last = trial.is_flawless() || time_outs >= MOST_TIME_OUTS;
                if best.as_ref().is_none_or(|best| trial.rank() > best.rank()) {
                    best = Some(trial);
                }
                if is_last {
                    return best;
                }
            }
            if best.as_ref().is_some_and(|best| best.right() > 0) {
                break;
            }
        }
        best
    }

    /// Every way to start one command that the wishes leave open, likeliest first.
    fn ways(&self, home: &Path, words: Vec<String>) -> Vec<Launch> {
        let wishes = &self.wishes;
        let with_path = [&words[..], &["{file}".into()]].concat();
        let asked = Feed::Answers("{file}\n".into());
        let forms = match wishes.answers.clone().map(Feed::Answers) {
            Some(answers) if launch::names_the_program(&words) => vec![(words, answers)],
            Some(answers) => vec![(words, answers.clone()), (with_path, answers)],
            None if launch::names_the_program(&words) => vec![(words, Feed::Input)],
            None if wishes.place.is_some() => vec![(words, Feed::Input), (with_path, Feed::Input)],
            None => vec![(with_path, Feed::Input), (words.clone(), asked), (words, Feed::Program)],
        };
        let mut ways = Vec::new();
        for newline in wishes.newline.map_or(vec![Newline::Lf, Newline::Crlf], |it| vec![it]) {
            for (words, feed) in forms.iter().cloned() {
                let (home, place) = (home.to_owned(), wishes.place.clone());
                ways.push(Launch { home, words, place, feed, newline: Some(newline) });
            }
        }
        ways
    }

    /// Each with its folder. A program is tried from its own folder, and from the top of the hand-in.
    fn commands(&self) -> Vec<(PathBuf, Vec<String>)> {
        let (root, told_home) = (&self.built.root, self.wishes.home.clone());
        if let Some(words) = self.wishes.words.clone() {
            return vec![(
                told_home.unwrap_or_else(|| discover::home_of(&words, root, &self.files)),
                words,
            )];
        }
        let top = told_home.unwrap_or_else(|| discover::unwrapped(root));
        let mut commands = Vec::new();
        for program in discover::programs(&self.files) {
            let mut homes = vec![program.path.parent().unwrap_or(Path::new("")), &top];
            homes.dedup();
            for home in homes {
                let Ok(path) = program.path.strip_prefix(home) else { continue };
                let words = program.interpreter.iter().map(|&word| word.to_owned());
                commands.push((
                    home.to_owned(),
                    words.chain([format!("./{}", path.display())]).collect(),
                ));
            }
        }
        commands
    }
}

fn nothing_to_start() -> Text {
    let advice = lines_to_write("java -cp . Main {file}");
    text!(
        "the hand-in has no jar with a main class, no script and no executable for this system\n{advice}",
        "la entrega no tiene ningún jar con clase principal, ni script, ni ejecutable para este sistema\n{advice}"
    )
}

fn lines_to_write(command: &str) -> Text {
    let command = command.escape_debug().to_string().replace("\\'", "'");
    text!(
        "Write the lines that apply under `[run]` in a pl1.toml of the hand-in, or under `[runs.\"NAME\"]` in the suite's:
  build = \"javac -d . src/*.java\"  # if it must be built first
  command = \"{command}\"
  program = \"input.txt\"  # if it reads a fixed file
  stdin = \"1\\n{{file}}\\n\"  # if it asks questions",
        "Escribe las líneas que hagan falta bajo `[run]` en un pl1.toml de la entrega, o bajo `[runs.\"NOMBRE\"]` en el de la batería:
  build = \"javac -d . src/*.java\"  # si hay que construirlo antes
  command = \"{command}\"
  program = \"entrada.txt\"  # si lee un fichero fijo
  stdin = \"1\\n{{file}}\\n\"  # si hace preguntas"
    )
}
