//! `pl1 diff`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use pl1_classroom::files;
use pl1_compare::{Criteria, FixedNames, Reference, Subject, Work, report};
use pl1_core::{Phase, Text, text};

use crate::call::Call;
use crate::console::{Console, Outcome};
use crate::input::Input;
use crate::judging::{self, Judging};
use crate::options::Format;

#[derive(Args)]
pub(crate) struct Options {
    /// The program that the student's compiler was given
    source: PathBuf,
    /// The student's tokens
    #[arg(long, value_name = "FILE")]
    tokens: Option<PathBuf>,
    /// The student's production numbers
    #[arg(long, value_name = "FILE")]
    parse: Option<PathBuf>,
    /// The grammar that they refer to [default: pl1's]
    #[arg(long, value_name = "FILE", requires = "parse")]
    grammar: Option<PathBuf>,
    /// The student's symbol tables
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// The student's intermediate code
    #[arg(long, value_name = "FILE")]
    code: Option<PathBuf>,
    /// The student's errors
    #[arg(long, value_name = "FILE")]
    errors: Option<PathBuf>,
    /// What the program printed when the student's compiler ran it
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What the program read in that run
    #[arg(long, value_name = "FILE", requires = "output")]
    input: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    let (frontend, source) = call.open(&Input::of(&options.source), console)?;
    let input = options.input.as_ref().map(|path| Input::of(path).read()).transpose()?;
    let reference = Reference::new(
        &*frontend,
        &source,
        options.judging.phase.map_or(Phase::Semantic, Phase::from),
    )
    .run_with(input.as_ref(), options.judging.limits());
    let work = options.work(&reference)?;
    if let Some(advice) = reference.better_dialect(call.chosen()) {
        let name = source.name();
        console.note(&text!(
            "warning: {name} has errors; {advice}",
            "aviso: {name} tiene errores; {advice}"
        ));
    }
    let mut criteria = Criteria::default();
    criteria.strict_about = options.judging.strict_about();
    criteria.is_values_only = options.judging.values_only;
    if let Some(path) = &options.judging.names {
        criteria.names = FixedNames::read(&Input::of(path).read()?, &*frontend)?;
    }
    let verdicts = pl1_compare::compare(&[(&reference, &work)], &criteria).concat();
    match format {
        Format::Json => writeln!(
            console.out,
            "{}",
            report::verdicts_json(&source, &verdicts, console.locale())
        )?,
        _ => write!(console.out, "{}", report::verdicts(&source, &verdicts, console.style.locale))?,
    }
    // A path that leads nowhere is a slip in the call, and says nothing about the student.
    let mut paths = options.files().into_iter().map(|(_, path)| path).chain(&options.grammar);
    if let Some(path) = paths.find(|path| *path != "-" && (!path.exists() || path.is_dir())) {
        Input::of(path).read()?;
    }
    Ok(judging::status(&verdicts))
}

impl Options {
    fn files(&self) -> Vec<(Subject, &PathBuf)> {
        let given =
            [&self.tokens, &self.parse, &self.symbols, &self.code, &self.errors, &self.output];
        Subject::ALL
            .iter()
            .zip(given)
            .filter_map(|(&subject, path)| Some((subject, path.as_ref()?)))
            .collect()
    }

    fn work(&self, reference: &Reference) -> Result<Work, Text> {
        let (mut work, offered) = (Work::default(), reference.subjects());
        for (subject, path) in self.files() {
            if !offered.contains(&subject) {
                return Err(subject.refusal(&offered));
            }
            if path.is_file() {
                let most = reference.most_bytes(subject);
                files::read_start(path, &path.display().to_string(), most)
                    .add_to(&mut work, subject);
            } else {
                work.files.push((subject, Input::of(path).read()));
            }
        }
        if work.files.is_empty() {
            let options =
                Text::either(offered.iter().map(|it| Text::code(&format!("--{}", it.name()))));
            return Err(text!(
                "give a file to compare with {options}",
                "indica un fichero que comparar con {options}"
            ));
        }
        if self.output.is_some() && self.input.is_none() && reference.reads_input() {
            return Err(text!(
                "the program reads input: give it with `--input FILE`",
                "el programa lee datos: indícalos con `--input FICHERO`"
            ));
        }
        work.grammar = self.grammar.as_ref().map(|path| Arc::new(Input::of(path).read()));
        Ok(work)
    }
}
