//! The main job: analyse each file, and print what was asked for.

mod options;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io;

use pl1_classroom::dialects::Choice;
use pl1_core::detection::{Detection, advise};
use pl1_core::{Analysis, Artefact, CourseFile, Text, text};
use pl1_render::{self as render, json, printable};
use rayon::prelude::*;

pub(crate) use self::options::Options;
use self::options::Plan;
use crate::call::Call;
use crate::console::{Console, Failure, Outcome, Status};
use crate::form::Form;
use crate::input::Input;
use crate::options::Format;
use crate::out_dir::OutDir;

struct Batch<'a> {
    options: &'a Options,
    call: &'a Call<'a>,
    form: Form,
    out_dir: Option<OutDir<'a>>,
    has_several_files: bool,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&Format::OF_ARTEFACTS)?;
    call.named_language()?;
    let inputs = options.inputs()?;
    options.check_format(format, inputs.len())?;
    let mut choices = HashMap::new();
    let mut jobs = Vec::new();
    for input in &inputs {
        let language = call.language_of(input)?;
        let name = language.map(|language| language.name);
        if let Entry::Vacant(place) = choices.entry(name)
            && let Choice::Known(frontend) = place.insert(call.choice(language)?)
        {
            // A wrong call is refused before any file is read.
            options.plan(&**frontend, format)?;
        }
        jobs.push((input, name));
    }
    let out_dir =
        options.out_dir.as_deref().map(|folder| OutDir::new(folder, &inputs)).transpose()?;
    let form = Form { format, locale: console.locale(), lines: options.lines.clone() };
    let batch = Batch { options, call, form, out_dir, has_several_files: inputs.len() > 1 };
    in_order(&jobs, console, |(input, language), console| {
        match batch.file(input, &choices[language], console) {
            Err(Failure::Refusal(reason)) => batch.refuse(input, &reason, console),
            outcome => outcome,
        }
    })
}

/// Does the jobs in parallel, and prints as if they had run one after another.
fn in_order<J: Sync>(
    jobs: &[J],
    console: &mut Console,
    run: impl Fn(&J, &mut Console) -> Outcome + Sync,
) -> Outcome {
    if let [only] = jobs {
        return run(only, console);
    }
    let (mut worst, style) = (Status::Fine, console.style);
    for some in jobs.chunks(16 * rayon::current_num_threads()) {
        let buffered = some.par_iter().map(|job| {
            let (mut out, mut err) = (Vec::new(), Vec::new());
            (run(job, &mut Console { out: &mut out, err: &mut err, style }), out, err)
        });
        for (outcome, out, err) in buffered.collect::<Vec<_>>() {
            console.tell(&String::from_utf8_lossy(&err));
            console.out.write_all(&out)?;
            worst = worst.max(outcome?);
        }
    }
    Ok(worst)
}

/// A new language lists the usual artefacts until it says otherwise.
fn is_never_built(artefact: Artefact, analysis: &Analysis) -> bool {
    let is_missing = match artefact {
        Artefact::Ast => analysis.ast.is_none(),
        Artefact::Symbols => analysis.symbols.is_none(),
        _ => false,
    };
    is_missing && analysis.is_ok()
}

impl Batch<'_> {
    fn file(&self, input: &Input, choice: &Choice, console: &mut Console) -> Outcome {
        let source = input.read()?;
        let (frontend, detection) = self.call.choose(choice, &source)?;
        let plan = self.options.plan(&*frontend, self.form.format)?;
        let analysis = frontend.analyse(&source, plan.request);
        let settled =
            detection.as_ref().filter(|_| !analysis.is_ok()).and_then(|it| it.settled(&[&source]));
        let Some(settled) = settled else {
            return self.show(input, analysis, &plan, detection.as_ref(), console);
        };
        let plan = self.options.plan(&*settled.frontend, self.form.format)?;
        self.show(
            input,
            settled.frontend.analyse(&source, plan.request),
            &plan,
            Some(&settled),
            console,
        )
    }

    fn show(
        &self,
        input: &Input,
        mut analysis: Analysis,
        plan: &Plan,
        detection: Option<&Detection>,
        console: &mut Console,
    ) -> Outcome {
        let source = analysis.source;
        let Form { format, locale, .. } = self.form;
        if let Some(missing) = plan.artefacts.iter().find(|&&it| is_never_built(it, &analysis)) {
            let (title, name) = (analysis.frontend.language().title, Text::code(missing.name()));
            return Err(text!(
                "{title} lists {name} among its artefacts, but does not build it",
                "{title} incluye {name} entre sus artefactos, pero no lo construye"
            )
            .into());
        }
        if format == Format::Json {
            advise(&mut analysis, self.call.chosen());
        } else {
            console.show_with_advice(&mut analysis, self.call.chosen());
        }
        if let Some(out_dir) = &self.out_dir {
            out_dir.write_all(input, &analysis, &plan.artefacts, &self.form)?;
        }
        let printed = if self.out_dir.is_some() { &[] } else { &plan.artefacts[..] };
        if printed.is_empty() && format != Format::Json {
            self.summary(&analysis, detection, console)?;
            return Ok(Status::of(analysis.is_ok()));
        }
        if let Some(detection) = detection {
            console.note_detection(source, detection);
        }
        if format == Format::Json {
            json::write(&analysis, printed, locale, console.out)?;
        } else if format == Format::Html {
            console.out.write_all(self.form.page(&analysis)?.as_bytes())?;
        } else {
            for &artefact in printed {
                if format == Format::Text && (self.has_several_files || printed.len() > 1) {
                    writeln!(
                        console.out,
                        "== {}: {} ==",
                        printable(source.name()),
                        artefact.name()
                    )?;
                }
                self.form.write(artefact, &analysis, console.out)?;
            }
        }
        Ok(Status::of(analysis.is_ok()))
    }

    fn summary(
        &self,
        analysis: &Analysis,
        detection: Option<&Detection>,
        console: &mut Console,
    ) -> io::Result<()> {
        let is_course = self.form.format == Format::Course && self.out_dir.is_none();
        let course =
            || analysis.frontend.write_course(CourseFile::Summary, analysis, console.locale());
        if let Some(summary) = is_course.then(course).flatten() {
            if let Some(detection) = detection {
                console.note_detection(analysis.source, detection);
            }
            return console.out.write_all(summary.as_bytes());
        }
        let summary = render::text::summary(analysis);
        console.say(&match detection.map(Detection::describe) {
            Some(taken) => text!("{summary} (read as {taken})", "{summary} (leído como {taken})"),
            None => summary,
        })
    }

    /// A file that cannot be analysed does not stop the others.
    fn refuse(&self, input: &Input, reason: &Text, console: &mut Console) -> Outcome {
        if self.form.format == Format::Json {
            let (file, error) = (input.name(), reason.get(console.locale()));
            let object =
                serde_json::json!({"file": file, "ok": false, "error": error, "diagnostics": []});
            writeln!(console.out, "{object}")?;
        }
        Ok(console.refuse(reason))
    }
}
