//! `pl1 generate`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use pl1_classroom::Reference;
use pl1_classroom::grade::{MOST_GENERATED, extension_of};
use pl1_core::detection::dialect_name;
use pl1_core::{Frontend, Phase, Source, Text, describe_io_error, text};
use pl1_generate::Generator;

use crate::call::Call;
use crate::console::{Console, Outcome, Status};
use crate::options::{Format, LastPhase};

#[derive(Args)]
pub(crate) struct Options {
    /// The folder to write the suite to. It must be new or empty
    #[arg(long, value_name = "DIR")]
    out_dir: PathBuf,
    /// Which programs to write: the same seed gives the same ones
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many programs to write [default: as many as cover the dialect]
    #[arg(long, value_name = "N", value_parser = count)]
    count: Option<usize>,
    /// The last phase that the student's compiler has [default: check]
    #[arg(long, value_enum)]
    phase: Option<LastPhase>,
}

fn count(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|it| (1..=MOST_GENERATED as usize).contains(it));
    count.ok_or("expected a number from 1 to 10000")
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    call.format(&[Format::Text])?;
    let frontend = call.frontend(call.named_language()?)?;
    let last_phase = options.phase.map_or(Phase::Semantic, Phase::from);
    let programs = Generator::new(&*frontend)?.suite(options.seed, options.count, last_phase);
    let extension = extension_of(frontend.language());
    let mut files = settings(&*frontend, call.common.dialect.as_deref(), last_phase)?;
    for program in &programs {
        files.push((format!("{}.{extension}", program.name), program.text.clone().into()));
        let source = Source::new("", program.text.as_str()).map_err(|why| why.text())?;
        if Reference::new(&*frontend, &source, Phase::Semantic).reads_input() {
            files.push((format!("{}.input.txt", program.name), pl1_generate::INPUT.into()));
        }
    }
    write(&options.out_dir, &files)?;
    let wrong = programs.iter().filter(|it| it.fault.is_some()).count();
    let (right, folder) = (programs.len() - wrong, options.out_dir.display().to_string());
    console.say(&text!(
        "{folder}: {right} right programs, and {wrong} with one fault each",
        "{folder}: {right} programas correctos y {wrong} con un fallo cada uno"
    ))?;
    Ok(Status::Fine)
}

/// The suite's `pl1.toml`, with a copy of the dialect if that is a file.
fn settings(
    frontend: &dyn Frontend,
    dialect: Option<&str>,
    last_phase: Phase,
) -> Result<Vec<(String, Vec<u8>)>, Text> {
    let language = frontend.language();
    let mut files = Vec::new();
    let mut text = format!("format = 1\nlanguage = \"{}\"\n", language.name);
    match dialect.filter(|name| language.dialect(name).is_none()) {
        Some(path) => {
            files.push((
                "dialect.toml".into(),
                fs::read(path).map_err(|error| describe_io_error(&error))?,
            ));
            text += "dialect = \"dialect.toml\"\n";
        }
        None => {
            if let Some(name) = dialect_name(frontend) {
                text += &format!("dialect = \"{name}\"\n");
            }
        }
    }
    text += match last_phase {
        Phase::Lexical => "phase = \"lex\"\n",
        Phase::Syntax => "phase = \"parse\"\n",
        _ => "",
    };
    files.push(("pl1.toml".into(), text.into()));
    Ok(files)
}

/// Refuses a folder with anything else in it, which `grade` would take for part of the suite.
fn write(folder: &Path, files: &[(String, Vec<u8>)]) -> Result<(), Text> {
    let name = folder.display().to_string();
    let is_ours = |path: &Path| {
        let own =
            files.iter().find(|(name, _)| path.file_name().is_some_and(|it| it == name.as_str()));
        own.is_some_and(|(_, bytes)| fs::read(path).is_ok_and(|it| it == *bytes))
    };
    if !folder.read_dir().into_iter().flatten().flatten().all(|entry| is_ours(&entry.path())) {
        return Err(text!(
            "{name} has other files: empty it, or choose another `--out-dir`",
            "{name} tiene otros ficheros: vacíala, o elige otra `--out-dir`"
        ));
    }
    let written = fs::create_dir_all(folder).and_then(|()| {
        files.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
    });
    written.map_err(|error| {
        text!(
            "cannot write to {name}: {}",
            "no se puede escribir en {name}: {}",
            describe_io_error(&error)
        )
    })
}
