//! `pl1 grammar`.

mod questions;
mod tables;

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use pl1_core::grammar::upm;
use pl1_core::{Diagnostics, Source, Text, text};
use pl1_grammar_lab::report::{self, Section, TableFormat};
use pl1_grammar_lab::{
    self as grammar_lab, Definition, Lab, Limit, Method, Notation, Rewriting, Rewritten, transform,
};
use pl1_render::picture::Picture;
use serde_json::{Value, json};

use self::questions::Answer;
use crate::call::Call;
use crate::console::{Console, Failure, Outcome, Status};
use crate::form::drawn;
use crate::input::Input;
use crate::options::{Format, one_of, range};

#[derive(Args)]
pub(crate) struct Options {
    /// A grammar: BNF, EBNF, the UPM format, yacc, CUP and more. Or use --lang
    file: Option<PathBuf>,
    /// A grammar given in place
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file")]
    in_place: Option<String>,
    /// The notation of the grammar, if pl1 should not tell it from the text
    #[arg(long, value_parser = one_of(Notation::ALL, Notation::name))]
    notation: Option<Notation>,
    /// What to show in place of the verdict, separated by commas
    #[arg(long, value_delimiter = ',', value_name = "SECTIONS", value_parser = one_of(Section::ALL, Section::name))]
    show: Vec<Section>,
    /// The method of the table, the states, the conflicts and --parse
    #[arg(long, value_parser = one_of(Method::ALL, Method::name))]
    method: Option<Method>,
    /// Derive why a terminal is in a set, as in "x in FOLLOW(A)"
    #[arg(long, value_name = "QUESTION", allow_hyphen_values = true)]
    why: Option<String>,
    /// Trace the parse of a sentence, as in "id + id"
    #[arg(long, value_name = "SENTENCE", allow_hyphen_values = true)]
    parse: Option<String>,
    /// Mark a file of lines such as "FIRST(A) = { x, y }"
    #[arg(long, value_name = "FILE")]
    check_sets: Option<PathBuf>,
    /// Mark an LL(1) table in CSV or Markdown
    #[arg(long, value_name = "FILE")]
    check_table: Option<PathBuf>,
    /// Print the grammar in plain BNF, with a rule for each part of EBNF
    #[arg(long)]
    plain: bool,
    /// Print the grammar without its left recursion
    #[arg(long)]
    remove_left_recursion: bool,
    /// Print the grammar left-factored
    #[arg(long)]
    left_factor: bool,
    /// Exit with 1 unless the grammar is in this class
    #[arg(long, value_name = "CLASS", value_parser = one_of(Method::ALL, Method::name))]
    require: Option<Method>,
    /// Draw only these states of the automaton, as in 0-20
    #[arg(long, value_name = "RANGE", value_parser = range)]
    states: Option<RangeInclusive<u32>>,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format =
        call.format(&[&Format::OF_ARTEFACTS[..], &[Format::Markdown, Format::Csv]].concat())?;
    options.check_format(format)?;
    let (source, definition, diagnostics) = options.load(call)?;
    let locale = console.locale();
    let told: Value = diagnostics
        .shown()
        .iter()
        .map(|it| pl1_render::json::diagnostic(it, &source, locale))
        .collect();
    if format != Format::Json {
        console.show_diagnostics(&source, &diagnostics);
    }
    let Some(definition) = definition.filter(|_| !diagnostics.has_errors()) else {
        if format == Format::Json {
            let object = json!({"file": source.name(), "ok": false, "diagnostics": told});
            writeln!(console.out, "{object}")?;
        }
        return Ok(Status::Faulty);
    };
    let Rewritten { definition, notes, .. } =
        Rewriting::apply_all(options.rewritings(), definition)?;
    if format != Format::Json {
        console.remark(&notes);
    }
    let lab = Lab::new(&definition);
    let answers = options.answers(&lab, locale)?;
    let mut status = answers.iter().map(|answer| answer.status).max().unwrap_or(Status::Fine);
    match format {
        Format::Course => write!(console.out, "{}", upm::write(&definition.plain()))?,
        Format::Html => {
            write!(console.out, "{}", report::html(&lab, source.name(), options.method, locale))?;
            status = status.max(options.status_of_limit(lab.limit().is_some()));
        }
        Format::Dot | Format::Svg => options.draw(&lab, format, console)?,
        Format::Markdown => options.write_tables(&lab, TableFormat::Markdown, console)?,
        Format::Csv => options.write_tables(&lab, TableFormat::Csv, console)?,
        Format::Json => {
            let mut object = report::json(&lab, &options.show, options.method, locale);
            object["file"] = source.name().into();
            object["ok"] = true.into();
            object["diagnostics"] = told;
            if !notes.is_empty() {
                object["notes"] = notes.iter().map(|note| note.get(locale)).collect();
            }
            for answer in answers {
                object[answer.key] = answer.json;
            }
            status = status.max(options.status_of_limit(!object["limit"].is_null()));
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
    fn load(&self, call: &Call) -> Result<(Source, Option<Definition>, Diagnostics), Failure> {
        let mut diagnostics = Diagnostics::default();
        let input =
            self.file.as_deref().map(Input::of).or(self.in_place.clone().map(Input::InPlace));
        match (input, call.named_language()?) {
            (Some(input), None) => {
                let source = input.read()?;
                let definition = grammar_lab::read_as(&source, self.notation, &mut diagnostics);
                Ok((source, definition, diagnostics))
            }
            (None, language) if language.is_some() || call.common.dialect.is_some() => {
                let frontend = call.frontend(language)?;
                let language = frontend.language();
                let title = pl1_core::detection::title(&*frontend);
                let grammar = frontend.grammar().cloned().ok_or_else(|| {
                    text!(
                        "{title} has no built-in grammar",
                        "{title} no tiene una gramática incorporada"
                    )
                })?;
                let source = Source::new(language.name, "").map_err(|error| error.text())?;
                Ok((source, Some(grammar.into()), diagnostics))
            }
            _ => Err(text!(
                "give either a grammar file or `--lang`",
                "indica un fichero de gramática o bien `--lang`"
            )
            .into()),
        }
    }

    fn check_format(&self, format: Format) -> Result<(), Text> {
        let has_question =
            self.why.is_some() || self.check_sets.is_some() || self.check_table.is_some();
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
            Format::Html if has_question || self.parse.is_some() || !self.show.is_empty() => text!(
                "the page has no `--show`, `--why`, `--parse`, `--check-sets` or `--check-table`: choose `--format text` or `json`",
                "la página no tiene `--show`, `--why`, `--parse`, `--check-sets` ni `--check-table`: elige `--format text` o `json`"
            ),
            Format::Markdown | Format::Csv => return self.check_tables(),
            Format::Course if self.check_table.is_some() => text!(
                "the course's format has no `--check-table`: choose `--format text` or `json`",
                "el formato del curso no tiene `--check-table`: elige `--format text` o `json`"
            ),
            _ => return Ok(()),
        })
    }

    fn draw(&self, lab: &Lab, format: Format, console: &mut Console) -> Result<(), Failure> {
        let (picture, narrowing) = if let Some(sentence) = &self.parse {
            let (sentence, trial) = self.trial(lab, sentence)?;
            if !trial.is_accepted {
                let rejection = text!(
                    "the sentence is rejected: `--format text` shows where\n",
                    "la frase se rechaza: `--format text` muestra dónde\n"
                );
                console.tell(rejection.get(console.locale()));
            }
            let Some(tree) = trial.tree else { return Ok(()) };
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
        Ok(write!(console.out, "{}", drawn(&picture, format, &narrowing)?)?)
    }

    /// The rewritings that were asked for, in the order in which they are applied.
    fn rewritings(&self) -> Vec<Rewriting> {
        let all = [
            (self.plain, Rewriting::Plain),
            (self.remove_left_recursion, Rewriting::RemoveLeftRecursion),
            (self.left_factor, Rewriting::LeftFactor),
        ];
        all.into_iter().filter(|&(is_asked, _)| is_asked).map(|(_, rewriting)| rewriting).collect()
    }

    /// With `--require`, a limit matters only if it hides that one class.
    fn status_of_limit(&self, is_reached: bool) -> Status {
        if is_reached && self.require.is_none() { Status::Unfinished } else { Status::Fine }
    }

    /// Prints what was asked for, or else the verdict.
    fn print(&self, lab: &Lab, name: &str, answers: Vec<Answer>, console: &mut Console) -> Outcome {
        let locale = console.locale();
        let rewritten = (!self.rewritings().is_empty()).then(|| Ok(report::bnf(lab.grammar())));
        let sections =
            self.show.iter().map(|&section| report::section(lab, section, self.method, locale));
        let mut parts = rewritten
            .into_iter()
            .chain(sections)
            .chain(answers.into_iter().map(|answer| Ok(answer.text)))
            .peekable();
        if parts.peek().is_none() {
            let verdict = report::verdict(lab, name, self.method.or(self.require), locale);
            write!(console.out, "{verdict}")?;
            return Ok(self.status_of_limit(lab.limit().is_some()));
        }
        for (index, part) in parts.enumerate() {
            write!(console.out, "{}{}", if index == 0 { "" } else { "\n" }, part?)?;
        }
        Ok(Status::Fine)
    }
}
