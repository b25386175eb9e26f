//! `pl1 dialect`: the smallest dialect file that accepts some programs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use pl1_classroom::dialects::{self, AUTO, Choice};
use pl1_core::{Frontend, Language, Request, Source, Text, text};
use serde_json::json;

use crate::call::{Call, dialect_of_text};
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::Input;
use crate::options::Format;

#[derive(Args)]
pub(crate) struct Options {
    /// The programs, right and wrong. `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    let inputs: Vec<Input> = options.files.iter().map(|path| Input::of(path)).collect();
    let choice = choice(&inputs, call)?;
    let sources = inputs.iter().map(Input::read).collect::<Result<Vec<_>, _>>()?;
    let programs: Vec<&Source> = sources.iter().collect();
    let base = base(&choice, &programs, call, console)?;
    let language = base.language();
    let file = language.infer_dialect.and_then(|infer| infer(&*base, &programs));

    // The programs are tried on the very text that is printed.
    let inferred = file.as_deref().map(|text| dialect_of_text(language, text)).transpose()?;
    let frontend = inferred.as_deref().unwrap_or(&*base);
    let mut accepted = Vec::new();
    let mut rejected = Vec::new();
    for program in programs {
        match objection(frontend, program) {
            None => accepted.push(program.name()),
            Some(why) => {
                console.note(&why);
                rejected.push(program.name());
            }
        }
    }

    let name = language.built_in_name(&*base);
    if format == Format::Json {
        let object = json!({
            "language": language.name,
            "base": name,
            "text": file,
            "accepted": accepted,
            "rejected": rejected,
        });
        writeln!(console.out, "{object}")?;
    } else if let Some(file) = file {
        console.out.write_all(file.as_bytes())?;
    } else {
        console.say(&instead_of_a_file(language, name))?;
    }
    if accepted.is_empty() {
        console.refuse(&text!("no program is accepted", "no se acepta ningún programa"));
    }
    Ok(Status::of(!accepted.is_empty()))
}

/// An extension tells only the language here: its default dialect is not assumed.
fn choice(inputs: &[Input], call: &Call) -> Result<Choice, Failure> {
    let dialect = call.common.dialect.as_deref().unwrap_or(AUTO);
    let language = common_language(inputs, call)?;
    let choice = Choice::new(call.languages, language, Some(dialect), Path::new(""))?;
    if let Choice::Known(frontend) = &choice
        && frontend.language().dialect(dialect).is_none()
    {
        return Err(text!(
            "this command writes a dialect file: give `--dialect` a built-in dialect, or leave it out",
            "esta orden escribe un fichero de dialecto: da a `--dialect` un dialecto predefinido, o quítalo"
        )
        .into());
    }
    Ok(choice)
}

fn common_language(inputs: &[Input], call: &Call) -> Result<Option<&'static Language>, Text> {
    let mut common: Option<&'static Language> = None;
    for input in inputs {
        let Some(language) = call.language_of(input)? else { continue };
        let first = common.get_or_insert(language);
        if first.name != language.name {
            let (one, other) = (first.title, language.title);
            return Err(text!(
                "there are programs in {one} and in {other}: give those of one language",
                "hay programas en {one} y en {other}: indica los de un solo lenguaje"
            ));
        }
    }
    Ok(common)
}

/// The built-in dialect that fits the programs as a whole. What had to be guessed is said.
fn base(
    choice: &Choice,
    programs: &[&Source],
    call: &Call,
    console: &mut Console,
) -> Result<Arc<dyn Frontend>, Text> {
    let (frontend, detection) = choice.make(programs).ok_or_else(|| {
        let known = dialects::names(call.languages);
        text!(
            "cannot tell the language of the programs: add `--lang` with {known}",
            "no se sabe el lenguaje de los programas: añade `--lang` con {known}"
        )
    })?;
    let Some(detection) = detection else { return Ok(frontend) };
    let detection = detection.settled(programs).unwrap_or(detection);
    let taken = detection.describe();
    console.note(&text!(
        "note: the programs are read as {taken}",
        "nota: los programas se leen como {taken}"
    ));
    Ok(detection.frontend)
}

/// A note with the first error of a program, if it has any.
fn objection(frontend: &dyn Frontend, program: &Source) -> Option<Text> {
    let analysis = frontend.analyse(program, Request::default().quickly());
    let error = analysis.diagnostics.errors().next()?;
    let name = program.name();
    let line = program.position(error.span).line;
    let message = &error.message;
    Some(text!(
        "note: {name} is not accepted, at line {line}: {message}",
        "nota: {name} no se acepta, en la línea {line}: {message}"
    ))
}

fn instead_of_a_file(language: &Language, dialect: Option<&str>) -> Text {
    let (title, name) = (language.title, language.name);
    match dialect {
        Some(dialect) => text!(
            "{title} has only built-in dialects: use `--lang {name} --dialect {dialect}`",
            "{title} solo tiene dialectos predefinidos: usa `--lang {name} --dialect {dialect}`"
        ),
        None => text!(
            "{title} has no dialects: `--lang {name}` is enough",
            "{title} no tiene dialectos: basta con `--lang {name}`"
        ),
    }
}
