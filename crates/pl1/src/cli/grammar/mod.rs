//! `pl1 grammar`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use pl1::grammar_lab::report::{self, Section};
use pl1::grammar_lab::{self, Definition, Lab, Limit, Method, Trial, transform};
use pl1::render::picture::Picture;
use pl1::toolkit::grammar::upm;
use pl1::toolkit::{Diagnostics, text};
use pl1::{Source, Text};
use serde_json::{Value, json};

use crate::arguments::{Common, Format, one_of, range};
use crate::console::{Console, Failure, Outcome, Status};
use crate::form::drawn;
use crate::input::{self, Input};

#[derive(Args)]
pub(crate) struct Options {
    /// A grammar in the UPM format, plain BNF, Grammophone's notation, yacc or CUP. Or use --lang
    file: Option<PathBuf>,
    /// A grammar given in place
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file")]
    in_place: Option<String>,
    /// What to show in place of the verdict, separated by commas
    #[arg(long, value_delimiter = ',', value_name = "SECTIONS", value_parser = one_of(&Section::ALL, Section::name))]
    show: Vec<Section>,
    /// The method of the table, the states, the conflicts and --parse
    #[arg(long, value_parser = one_of(&Method::ALL, Method::name))]
    method: Option<Method>,
    /// Derive why a terminal is in a set, as in 'x in FOLLOW(A)'
    #[arg(long, value_name = "QUESTION", allow_hyphen_values = true)]
    why: Option<String>,
    /// Trace the parse of a sentence, as in 'id + id'
    #[arg(long, value_name = "SENTENCE", allow_hyphen_values = true)]
    parse: Option<String>,
    /// Mark a file of lines such as 'FIRST(A) = { x, y }'
    #[arg(long, value_name = "FILE")]
    check_sets: Option<PathBuf>,
    /// Print the grammar without its left recursion
    #[arg(long)]
    remove_left_recursion: bool,
    /// Print the grammar left-factored
    #[arg(long)]
    left_factor: bool,
    /// Exit with 1 unless the grammar is in this class
    #[arg(long, value_name = "CLASS", value_parser = one_of(&Method::ALL, Method::name))]
    require: Option<Method>,
    /// Draw only these states of the automaton, as in 0-20
    #[arg(long, value_name = "RANGE", value_parser = range)]
    states: Option<RangeInclusive<u32>>,
}

/// The answer to one of the options.
struct Answer {
    key: &'static str,
    text: String,
    json: Value,
    status: Status,
}

pub(crate) fn run(options: &Options, common: &Common, console: &mut Console) -> Outcome {
    let format = common.format(&Format::OF_ARTEFACTS)?;
    options.check_format(format)?;
    let (source, definition, diagnostics) = options.load(common)?;
    let locale = console.locale();
    let told: Value = diagnostics
        .shown()
        .iter()
        .map(|it| pl1::render::json::diagnostic(it, &source, locale))
        .collect();
    if format != Format::Json {
        console.show_diagnostics(&source, &diagnostics);
    }
    let Some(definition) = definition.filter(|_| !diagnostics.has_errors()) else {
        if format == Format::Json {
            writeln!(
                console.out,
                "{}",
                json!({"file": source.name(), "ok": false, "diagnostics": told})
            )?;
        }
        return Ok(Status::Faulty);
    };
    let definition = options.rewrite(definition)?;
    let lab = Lab::new(&definition);
    let answers = options.answers(&lab, console)?;
    let mut status = answers.iter().map(|answer| answer.status).max().unwrap_or(Status::Fine);
    match format {
        Format::Course => write!(console.out, "{}", upm::write(lab.grammar()))?,
        Format::Html => {
            write!(console.out, "{}", report::html(&lab, source.name(), options.method, locale))?;
            status = if lab.limit().is_some() && options.require.is_none() {
                Status::Unfinished
            } else {
                status
            };
        }
        Format::Dot | Format::Svg => write!(console.out, "{}", options.picture(&lab, format)?)?,
        Format::Json => {
            let mut object = report::json(&lab, &options.show, options.method, locale);
            (object["file"], object["ok"], object["diagnostics"]) =
                (source.name().into(), true.into(), told);
            answers.into_iter().for_each(|answer| object[answer.key] = answer.json);
            status = status.max(if object["limit"].is_null() || options.require.is_some() {
                Status::Fine
            } else {
                Status::Unfinished
            });
            writeln!(console.out, "{object}")?;
        }
        _ => status = status.max(options.print(&lab, source.name(), answers, console)?),
    }
    Ok(match options.require.map(|class| lab.is_in(class)) {
        Some(Ok(is_in)) => status.max(Status::of(is_in)),
        Some(Err(_)) => Status::Unfinished,
        None => status,
    })
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure::Limit(limit.message())
    }
}

impl From<transform::Refusal> for Failure {
    fn from(refusal: transform::Refusal) -> Failure {
        match refusal {
            transform::Refusal::TooLarge(limit) => limit.into(),
            _ => refusal.message().into(),
        }
    }
}

impl Options {
    fn load(&self, common: &Common) -> Result<(Source, Option<Definition>, Diagnostics), Failure> {
        let mut diagnostics = Diagnostics::default();
        let input =
            self.file.as_deref().map(Input::of).or(self.in_place.clone().map(Input::InPlace));
        match (input, input::named_language(common)?) {
            (Some(input), None) => {
                let source = input.read()?;
                let definition = grammar_lab::read(&source, &mut diagnostics);
                Ok((source, definition, diagnostics))
            }
            (None, Some(language)) => {
                let grammar = input::frontend(language, common)?.grammar().cloned();
                let grammar = grammar.ok_or_else(|| {
                    text!(
                        "{} has no built-in grammar",
                        "{} no tiene una gramática incorporada",
                        language.title
                    )
                })?;
                Ok((
                    Source::new(language.name, "").map_err(|error| error.text())?,
                    Some(grammar.into()),
                    diagnostics,
                ))
            }
            _ => Err(text!(
                "give either a grammar file or `--lang`",
                "indica un fichero de gramática o bien `--lang`"
            )
            .into()),
        }
    }

    fn check_format(&self, format: Format) -> Result<(), Text> {
        let has_question = self.why.is_some() || self.check_sets.is_some();
        let is_drawable = matches!(
            (&self.parse, &self.show[..]),
            (_, []) | (None, [Section::States | Section::Conflicts])
        );
        let is_automaton =
            format.is_picture() && self.parse.is_none() && !self.show.contains(&Section::Conflicts);
        Err(match format {
            _ if self.states.is_some() && !is_automaton => text!(
                "`--states` narrows the picture of an automaton: use it with `--format svg` or `dot`",
                "`--states` recorta el dibujo de un autómata: úsalo con `--format svg` o `dot`"
            ),
            Format::Dot | Format::Svg if has_question || !is_drawable => text!(
                "a picture is of one of `--show states`, `--show conflicts` or `--parse`",
                "un dibujo es de una sola cosa: `--show states`, `--show conflicts` o `--parse`"
            ),
            Format::Html if has_question || self.parse.is_some() => text!(
                "the page has no `--why`, `--parse` or `--check-sets`: choose `--format text` or `json`",
                "la página no tiene `--why`, `--parse` ni `--check-sets`: elige `--format text` o `json`"
            ),
            _ => return Ok(()),
        })
    }

    fn trial(&self, lab: &Lab, sentence: &str) -> Result<(Source, Trial), Failure> {
        let sentence = Input::InPlace(sentence.into()).read()?;
        let trial =
            lab.parse(&lab.words(&sentence)?, self.method.unwrap_or_else(|| lab.best_method()))?;
        Ok((sentence, trial))
    }

    fn picture(&self, lab: &Lab, format: Format) -> Result<String, Failure> {
        let (picture, narrowing) = if let Some(sentence) = &self.parse {
            let (sentence, trial) = self.trial(lab, sentence)?;
            let tree = trial.tree.ok_or(text!(
                "the sentence is rejected, so it has no tree: `--format text` shows where",
                "la frase se rechaza, así que no tiene árbol: `--format text` muestra dónde"
            ))?;
            (
                Picture::of_tree(&tree, &sentence, None),
                text!("take a shorter sentence", "usa una frase más corta"),
            )
        } else if self.show == [Section::Conflicts] {
            let trees = report::ambiguity(lab, self.method)?.ok_or(text!(
                "no sentence with two trees was found",
                "no se ha encontrado ninguna frase con dos árboles"
            ))?;
            (
                trees,
                text!(
                    "`--format text` shows where the trees differ",
                    "`--format text` muestra en qué difieren los árboles"
                ),
            )
        } else {
            let narrowing = text!(
                "choose some states, as in `--states 0-20`",
                "elige algunos estados, como en `--states 0-20`"
            );
            (report::automaton(lab, self.method, self.states.as_ref())?, narrowing)
        };
        Ok(drawn(&picture, format, &narrowing)?)
    }

    fn rewrite(&self, mut definition: Definition) -> Result<Definition, Failure> {
        if self.remove_left_recursion {
            definition = transform::remove_left_recursion(&definition.grammar)?.into();
        }
        if self.left_factor {
            definition = transform::left_factor(&definition.grammar)?.into();
        }
        Ok(definition)
    }

    fn answers(&self, lab: &Lab, console: &Console) -> Result<Vec<Answer>, Failure> {
        let (mut answers, locale) = (Vec::new(), console.locale());
        if let Some(question) = &self.why {
            let (holds, steps) = grammar_lab::why(lab, question)?;
            let steps: Vec<&str> = steps.iter().map(|step| step.get(locale)).collect();
            let text =
                steps.iter().map(|step| format!("{}\n", pl1::render::printable(step))).collect();
            answers.push(Answer {
                key: "why",
                text,
                json: json!({"holds": holds, "steps": steps}),
                status: Status::of(holds),
            });
        }
        if let Some(sentence) = &self.parse {
            let (sentence, trial) = self.trial(lab, sentence)?;
            let mut text = report::trial(&trial, &sentence, locale);
            if lab.conflict_count(trial.method)? > 0 {
                text += text!(
                    "\nthis table has conflicts: each went to the shift, or else to the first production\n",
                    "\nesta tabla tiene conflictos: en cada uno se desplazó, o se eligió la primera producción\n"
                )
                .get(locale);
            }
            answers.push(Answer {
                key: "parse",
                text,
                json: report::trial_json(&trial, &sentence),
                status: Status::of(trial.is_accepted),
            });
        }
        if let Some(path) = &self.check_sets {
            let file = Input::of(path).read()?;
            let marks = grammar_lab::mark_sets(lab, &file)?;
            let status = Status::of(marks.iter().all(|mark| mark.is_right()));
            answers.push(Answer {
                key: "marks",
                text: report::marks(&marks, file.name(), locale),
                json: report::marks_json(&marks),
                status,
            });
        }
        Ok(answers)
    }

    /// Prints what was asked for, or else the verdict.
    fn print(&self, lab: &Lab, name: &str, answers: Vec<Answer>, console: &mut Console) -> Outcome {
        let locale = console.locale();
        let rewritten = (self.remove_left_recursion || self.left_factor)
            .then(|| Ok(report::bnf(lab.grammar())));
        let sections =
            self.show.iter().map(|&section| report::section(lab, section, self.method, locale));
        let mut parts = rewritten
            .into_iter()
            .chain(sections)
            .chain(answers.into_iter().map(|answer| Ok(answer.text)))
            .peekable();
        if parts.peek().is_none() {
            write!(
                console.out,
                "{}",
                report::verdict(lab, name, self.method.or(self.require), locale)
            )?;
            return Ok(if lab.limit().is_some() && self.require.is_none() {
                Status::Unfinished
            } else {
                Status::Fine
            });
        }
        for (index, part) in parts.enumerate() {
            write!(console.out, "{}{}", if index == 0 { "" } else { "\n" }, part?)?;
        }
        Ok(Status::Fine)
    }
}
