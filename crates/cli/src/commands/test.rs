//! `pl1 test`.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use pl1_classroom::dialects::AUTO;
use pl1_classroom::grade::hunt::{self, Failure, Findings, Plan, Stage};
use pl1_classroom::interrupt;
use pl1_compare::report;
use pl1_core::detection::{Candidates, Confidence};
use pl1_core::{Frontend, Locale, Phase, Source, Text, text};
use pl1_render::printable;
use serde_json::{Value, json};

use crate::call::Call;
use crate::compilers::Compilers;
use crate::console::{self, Console, Outcome, Status};
use crate::options::{Format, LastPhase};
use crate::progress::Progress;

#[derive(Args)]
pub(crate) struct Options {
    /// The folder of your compiler
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// How to run it, as in "java -jar pdl.jar {file}". `auto` finds that out
    #[arg(long, value_name = "COMMAND", default_value = "auto")]
    run: String,
    /// Which programs to try: the same seed gives the same ones
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The last phase that the student's compiler has [default: check]
    #[arg(long, value_enum)]
    phase: Option<LastPhase>,
    /// A folder of your own programs, to try too. Without `--dialect`, they tell it
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    #[command(flatten)]
    compilers: Compilers,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    let own_programs = own_programs(options, call)?;
    let plan = Plan {
        folder: &options.folder,
        frontend: frontend(&own_programs, call, console)?,
        command: &options.compilers.command(&options.run, &[&options.folder])?,
        seed: options.seed,
        last_phase: options.phase.map_or(Phase::Semantic, Phase::from),
        own_programs,
    };
    let locale = console.locale();
    let findings = interrupt::cleanly(|| {
        let progress = Progress::new();
        hunt::hunt(&plan, |stage| progress.show(&bar(stage, locale)))
    })?;
    console.remark(&findings.notes);
    match format {
        Format::Json => writeln!(console.out, "{}", as_json(&findings, locale))?,
        _ => print(&findings, console)?,
    }
    Ok(Status::of(findings.failures.is_empty()))
}

/// Those files of `--programs` that are programs.
fn own_programs(options: &Options, call: &Call) -> Result<Vec<Source>, console::Failure> {
    let Some(folder) = &options.programs else { return Ok(Vec::new()) };
    let language = call.named_language()?;
    let candidates = Candidates::of(language.as_ref().map_or(call.languages, std::slice::from_ref));
    let mut programs = hunt::programs_in(folder);
    programs.retain(|file| {
        candidates.detect(&[file]).is_some_and(|it| it.confidence > Confidence::NoProgram)
    });
    if programs.is_empty() {
        let folder = folder.display().to_string();
        return Err(text!(
            "{folder} is no folder with programs",
            "{folder} no es una carpeta con programas"
        )
        .into());
    }
    Ok(programs)
}

/// The one that was named. Without a dialect, the smallest that takes the student's own programs.
fn frontend(
    own_programs: &[Source],
    call: &Call,
    console: &mut Console,
) -> Result<Arc<dyn Frontend>, console::Failure> {
    let language = call.named_language()?;
    let programs: Vec<&Source> = own_programs.iter().collect();
    let is_named = call.common.dialect.as_deref().is_some_and(|it| it != AUTO);
    let languages = language.as_ref().map_or(call.languages, std::slice::from_ref);
    let is_guessed = !is_named && !programs.is_empty();
    let detection = if is_guessed { Candidates::of(languages).detect(&programs) } else { None };
    let Some(detection) = detection else {
        if language.is_none() && !is_named {
            return Err(text!(
                "say what the compiler is for: `--lang` and `--dialect`, or `--programs` with a folder of your own programs",
                "indica para qué es el compilador: `--lang` y `--dialect`, o `--programs` con una carpeta de programas tuyos"
            ).into());
        }
        let frontend = call.frontend(language)?;
        if let Some(dialect) = frontend.dialect().filter(|_| !is_named) {
            console.note(&text!(
                "note: with no `--dialect`, it is `{dialect}`",
                "nota: sin `--dialect`, se toma `{dialect}`"
            ));
        }
        return Ok(frontend);
    };
    let (base, taken) = (detection.frontend.clone(), detection.describe());
    let file = base.language().infer_dialect.and_then(|infer| infer(&*base, &programs));
    let Some(file) = file.filter(|_| !base.switches().is_empty()) else {
        console.note(&text!(
            "note: your programs are read as {taken}",
            "nota: tus programas se leen como {taken}"
        ));
        return Ok(base);
    };
    console.note(&text!(
        "note: your programs are read as {taken}, and only the options that they use are tried",
        "nota: tus programas se leen como {taken}, y solo se prueban las opciones que usan"
    ));
    Ok(crate::call::dialect_of_text(base.language(), &file)?.into())
}

fn bar(stage: Stage, locale: Locale) -> String {
    const WIDTH: usize = 30;
    match stage {
        Stage::Running(done, all) => {
            format!("[{:<WIDTH$}] {done}/{all}", "#".repeat(WIDTH * done / all.max(1)))
        }
        Stage::Shrinking(number) => {
            text!("shrinking failure {number}", "reduciendo el fallo {number}")
                .get(locale)
                .to_owned()
        }
    }
}

fn print(findings: &Findings, console: &mut Console) -> io::Result<()> {
    let locale = console.locale();
    for Failure { program, verdicts, said, rule } in &findings.failures {
        writeln!(console.out, "{}\n", printable(program.name()))?;
        for (number, line) in (1..).zip(program.text().lines()) {
            writeln!(console.out, "{number:>4} | {}", printable(&line.replace('\t', "    ")))?;
        }
        writeln!(console.out)?;
        // A false error explains whatever else is missing.
        let wrong = verdicts.iter().filter(|it| !it.differences.is_empty());
        if let Some(mut verdict) =
            wrong.min_by_key(|it| it.subject != pl1_compare::Subject::Errors).cloned()
        {
            verdict.notes.clear();
            write!(console.out, "{}", report::verdict(program, &verdict, locale))?;
        }
        if let Some(said) =
            said.as_deref().map(|it| printable(&it[..it.floor_char_boundary(200)]).into_owned())
        {
            console
                .say(&text!("  your compiler wrote: {said}", "  tu compilador escribió: {said}"))?;
        }
        console.say(&text!("rule: {rule}", "regla: {rule}"))?;
        writeln!(console.out)?;
    }
    let subjects: Vec<&str> = findings.subjects.iter().map(|it| it.name()).collect();
    let Findings { programs, failed, .. } = findings;
    let subjects = Text::code(&subjects.join(", "));
    console.say(&match findings.failures.len() {
        0 => text!(
            "no failures on {programs} programs, judging {subjects}",
            "ningún fallo en {programs} programas, juzgando {subjects}"
        ),
        count => {
            let count = Text::count(count, &Text::new("failure", "fallo"));
            text!(
                "{count}, from {failed} of {programs} programs, judging {subjects}",
                "{count}, a partir de {failed} de {programs} programas, juzgando {subjects}"
            )
        }
    })
}

fn as_json(findings: &Findings, locale: Locale) -> Value {
    let failure = |it: &Failure| {
        json!({
            "program": it.program.text(),
            "file": it.program.name(),
            "rule": it.rule.get(locale),
            "artefacts": report::artefacts_json(&it.program, &it.verdicts, locale),
        })
    };
    json!({"programs": findings.programs, "runs": findings.runs, "failures": findings.failures.iter().map(failure).collect::<Value>()})
}
