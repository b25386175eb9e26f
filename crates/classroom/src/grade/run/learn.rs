//! Learns how a compiler takes a program, by trying each way on a short one.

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
    /// Those that were there, and wrong.
    pub(in crate::grade) wrong: usize,
    /// How the compiler ended, and what it printed.
    pub(in crate::grade) account: Option<Text>,
}

impl Fit {
    fn rank(&self) -> (usize, isize) {
        // With nothing right, even a wrong artefact shows that the compiler has read something.
        (self.right, if self.right == 0 { self.wrong as isize } else { -(self.wrong as isize) })
    }
}

/// What came of trying.
pub(in crate::grade) struct Learnt {
    /// The way to start it, unless none is worth running.
    pub(in crate::grade) launch: Option<Launch>,
    /// What the student should know of that.
    pub(in crate::grade) note: Option<Text>,
}

impl Compiler<'_> {
    /// Finds the way to start it. `attempt` tries one on the first or second of `samples` programs.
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
                note: None,
            };
        }
        let ways = self.ways();
        let mut best: Option<(&Launch, Fit)> = None;
        let mut time_outs = 0;
        for sample in 0..samples {
            for launch in &ways {
                // Once a way works, only its twin with other line ends can do better.
                let is_settled = best.as_ref().is_some_and(|(known, fit)| {
                    fit.right > 0
                        && (fit.wrong == 0
                            || **known != Launch { newline: known.newline, ..launch.clone() }
                            || *known == launch)
                });
                if is_settled || time_outs >= MOST_TIME_OUTS {
                    continue;
                }
                let fit = attempt(launch, sample).unwrap_or_else(|failure| {
                    time_outs += usize::from(matches!(failure, Failure::TimedOut(_)));
                    Fit { account: Some(failure.text()), ..Fit::default() }
                });
                if best.as_ref().is_none_or(|(_, known)| fit.rank() > known.rank()) {
                    best = Some((launch, fit));
                }
            }
            if best.as_ref().is_some_and(|(_, fit)| fit.right > 0) {
                break;
            }
        }
        let Some((launch, fit)) = best else {
            return Learnt { launch: None, note: Some(nothing_to_start()) };
        };
        let how = launch.describe();
        let note = if fit.right > 0 {
            text!("the compiler is started as {how}", "el compilador se lanza como {how}")
        } else {
            let account = Text::either(fit.account.clone());
            let advice = lines_to_write(&launch.line());
            text!(
                "no way of starting the compiler gave anything right on a short program. As {how}: {account}\n{advice}",
                "ninguna forma de lanzar el compilador dio nada correcto con un programa corto. Como {how}: {account}\n{advice}"
            )
        };
        let is_told = self.wishes.words.is_some();
        Learnt {
            launch: (fit.right + fit.wrong > 0 || is_told).then(|| launch.clone()),
            note: Some(note),
        }
    }

    /// Every way that what was said leaves open, likeliest first.
    fn ways(&self) -> Vec<Launch> {
        let wishes = &self.wishes;
        let newlines = wishes.newline.map_or(vec![Newline::Lf, Newline::Crlf], |it| vec![it]);
        let mut ways = Vec::new();
        for (home, words) in self.commands() {
            let with_path = [&words[..], &["{file}".into()]].concat();
            let asked = Feed::Answers("{file}\n".into());
            let forms = match wishes.answers.clone().map(Feed::Answers) {
                Some(answers) => vec![(words, answers)],
                None if launch::names_the_program(&words) => vec![(words, Feed::Input)],
                None if wishes.place.is_some() => {
                    vec![(words, Feed::Input), (with_path, Feed::Input)]
                }
                None => {
                    vec![(with_path, Feed::Input), (words.clone(), asked), (words, Feed::Program)]
                }
            };
            for &newline in &newlines {
                for (words, feed) in forms.iter().cloned() {
                    ways.push(Launch {
                        home: home.clone(),
                        words,
                        place: wishes.place.clone(),
                        feed,
                        newline: Some(newline),
                    });
                }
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
