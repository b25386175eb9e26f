//! `pl1 grade`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;
use pl1_classroom::grade::{self, Class, HandIns, Suite};
use pl1_classroom::{interrupt, report};
use pl1_core::text;

use crate::call::Call;
use crate::compilers::Compilers;
use crate::console::{Console, Outcome};
use crate::judging::{self, Judging};
use crate::moodle::Moodle;
use crate::options::Format;
use crate::progress::Progress;

#[derive(Args)]
pub(crate) struct Options {
    /// A folder of programs, with an optional pl1.toml
    suite: PathBuf,
    /// A folder with a folder for each student, or Moodle's zip of all submissions
    #[arg(
        value_name = "HAND-INS",
        required_unless_present = "student",
        conflicts_with = "student"
    )]
    hand_ins: Option<PathBuf>,
    /// Grade only this hand-in, a folder or a zip
    #[arg(long, value_name = "DIR")]
    student: Option<PathBuf>,
    /// Take the right answers from this hand-in of your own, a folder or a zip
    #[arg(long, value_name = "DIR")]
    reference: Option<PathBuf>,
    /// Run each student's compiler, as in "java -jar pdl.jar {file}". `auto` finds out how each one starts
    #[arg(long, value_name = "COMMAND")]
    run: Option<String>,
    #[command(flatten)]
    compilers: Compilers,
    #[command(flatten)]
    moodle: Moodle,
    #[command(flatten)]
    judging: Judging,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    use Format::{Csv, Gradescope, Html, Json, Junit, Text, Vpl};
    let format = call.format(&[Text, Json, Html, Csv, Junit, Gradescope, Vpl, Format::Moodle])?;
    let mut chosen = grade::Options::default();
    chosen.language = call.named_language()?;
    chosen.dialect = call.common.dialect.clone();
    chosen.phase = options.judging.phase.map(Into::into);
    chosen.strict_about = options.judging.strict_about();
    chosen.is_values_only = options.judging.values_only;
    chosen.names = options.judging.names.clone();
    chosen.limits = options.judging.limits();
    chosen.reference = options.reference.clone();
    let mut suite = Suite::open(&options.suite, call.languages, &chosen)?;
    console.remark(suite.notes());
    let hand_ins = match &options.student {
        Some(path) => HandIns::of_student(path)?,
        None => HandIns::of_class(&options.hand_ins.clone().unwrap_or_default())?,
    };
    if matches!(format, Gradescope | Vpl) && hand_ins.count() > 1 {
        Err(text!(
            "this format holds one hand-in: use `--student`",
            "este formato es para una sola entrega: usa `--student`"
        ))?;
    }
    let uploads = options.moodle.prepare(format, &hand_ins, console)?;
    let paths = [&options.suite].into_iter().chain(&options.hand_ins).chain(&options.student);
    let private: Vec<_> = paths.chain(&options.reference).map(PathBuf::as_path).collect();
    let command =
        options.run.as_deref().map(|line| options.compilers.command(line, &private)).transpose()?;
    match &command {
        Some(command) => suite.check_command(command)?,
        None if options.compilers.sandbox => {
            Err(text!("`--sandbox` needs `--run`", "`--sandbox` necesita `--run`"))?
        }
        None => suite.check_stored()?,
    }
    console.warn(&interrupt::cleanly(|| suite.follow_reference(command.as_ref()))?);
    console.warn(&suite.warnings());
    let class = interrupt::cleanly(|| {
        let (progress, graded) = (Progress::new(), AtomicUsize::new(0));
        grade::grade(&suite, &hand_ins, command.as_ref(), || {
            let count = graded.fetch_add(1, Ordering::Relaxed) + 1;
            progress.show(&format!("{count}/{}", hand_ins.count()));
        })
    });
    if let Some(why) = &class.wrong_command {
        Err(text!(
            "the command of `--run` starts for nobody: {why}",
            "la orden de `--run` no arranca para nadie: {why}"
        ))?;
    }
    if options.student.is_none() {
        console.warn(&suite.warnings_about(&class, command.as_ref()));
    }
    uploads.write(&class, console)?;
    print(&class, format, console)?;
    let cases = class.students.iter().flat_map(|student| &student.cases);
    Ok(judging::status(cases.flat_map(|case| &case.verdicts)))
}

fn print(class: &Class, format: Format, console: &mut Console) -> std::io::Result<()> {
    let (locale, out) = (console.locale(), &mut *console.out);
    let mut students = class.students.iter();
    match format {
        Format::Json => writeln!(out, "{}", report::class_json(class, locale)),
        Format::Html => write!(out, "{}", report::html(class, locale)),
        Format::Csv => report::csv(class, locale, out),
        // The worksheet is among the uploads.
        Format::Moodle => Ok(()),
        Format::Junit => write!(out, "{}", report::junit(class, locale)),
        Format::Gradescope => students
            .try_for_each(|student| writeln!(out, "{}", report::gradescope(student, locale))),
        Format::Vpl => {
            let out_of = std::env::var("VPL_GRADEMAX").ok().and_then(|top| top.trim().parse().ok());
            students.try_for_each(|student| write!(out, "{}", report::vpl(student, out_of, locale)))
        }
        _ => {
            write!(out, "{}", report::class_table(class, locale))?;
            students.try_for_each(|student| write!(out, "\n{}", report::feedback(student, locale)))
        }
    }
}
