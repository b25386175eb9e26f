//! The main job: analyse each file, and print what was asked for.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use pl1_classroom::dialects::Choice;
use pl1_core::detection::{Detection, advise};
use pl1_core::{Analysis, Artefact, CourseFile, Frontend, Phase, Request, Text, text};
use pl1_render::{self as render, html, json, picture, printable};
use rayon::prelude::*;

use crate::call::Call;
use crate::console::{Console, Failure, Outcome, Status};
use crate::form::Form;
use crate::input::Input;
use crate::options::{Format, LastPhase, one_of, range};
use crate::out_dir::OutDir;

#[derive(Args)]
pub(crate) struct Options {
    /// The programs. `-` is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// A program given in place
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    in_place: Option<String>,
    /// The last phase to run [default: check]
    #[arg(long, value_enum)]
    phase: Option<LastPhase>,
    /// What to print, separated by commas
    #[arg(long, value_delimiter = ',', value_name = "ARTEFACTS", value_parser = one_of(&Artefact::all().collect::<Vec<_>>(), Artefact::name))]
    emit: Vec<Artefact>,
    /// Write each artefact to DIR/STEM.ARTEFACT.EXT, and the errors to DIR/STEM.errors.txt
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    /// Draw only the part of a tree that lies on these lines, as in 3-9
    #[arg(long, value_name = "RANGE", value_parser = range)]
    lines: Option<RangeInclusive<u32>>,
}

/// What is done to a file.
struct Plan {
    artefacts: Vec<Artefact>,
    request: Request,
}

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

impl Options {
    pub(crate) fn refuse_before_command(&self, call: &Call) -> Result<(), Text> {
        let has_options = self.in_place.is_some() || self.phase.is_some() || self.out_dir.is_some();
        if has_options || self.lines.is_some() || !self.emit.is_empty() || !self.files.is_empty() {
            return Err(text!(
                "a command comes first: `{} COMMAND ...`",
                "la orden va primero: `{} ORDEN ...`",
                call.program
            ));
        }
        Ok(())
    }

    fn inputs(&self) -> Result<Vec<Input>, Text> {
        let files = self.files.iter().map(|path| Input::of(path));
        let inputs: Vec<Input> =
            self.in_place.clone().map(Input::InPlace).into_iter().chain(files).collect();
        match inputs.iter().filter(|input| matches!(input, Input::Stdin)).count() {
            _ if inputs.is_empty() => Err(text!(
                "give a file, `-` for standard input, or `-e TEXT`",
                "indica un fichero, `-` para la entrada estándar, o `-e TEXTO`"
            )),
            0 | 1 => Ok(inputs),
            _ => Err(text!("`-` can be given only once", "`-` solo se puede indicar una vez")),
        }
    }

    fn check_format(&self, format: Format, files: usize) -> Result<(), Text> {
        let is_one_document = format.is_picture() || format == Format::Html;
        let undrawn =
            self.emit.iter().find(|it| format.is_picture() && !picture::DRAWN.contains(it));
        Err(if let Some(undrawn) = undrawn {
            let (name, drawn) = (
                Text::code(undrawn.name()),
                Text::either(picture::DRAWN.map(|it| Text::code(it.name()))),
            );
            text!("{name} has no picture: choose {drawn}", "{name} no tiene dibujo: elige {drawn}")
        } else if format == Format::Html && !self.emit.is_empty() {
            text!(
                "the page always has the tokens, trees and symbols: leave out `--emit`",
                "la página siempre lleva los tokens, los árboles y los símbolos: quita `--emit`"
            )
        } else if self.lines.is_some() && !format.is_picture() {
            text!(
                "`--lines` narrows a picture: use it with `--format svg` or `dot`",
                "`--lines` recorta un dibujo: úsalo con `--format svg` o `dot`"
            )
        } else if is_one_document
            && self.out_dir.is_none()
            && (files > 1 || (format.is_picture() && self.emit.len() > 1))
        {
            text!(
                "each picture or page is a file of its own: add `--out-dir`",
                "cada dibujo o página es un fichero aparte: añade `--out-dir`"
            )
        } else {
            return Ok(());
        })
    }

    fn plan(&self, frontend: &dyn Frontend, format: Format) -> Result<Plan, Text> {
        let request = Request::default().until(self.phase.map_or(Phase::Semantic, Phase::from));
        let is_reached = |it: &Artefact| request.reaches(frontend.phase_of(*it));
        let offered: Vec<Artefact> =
            frontend.artefacts().iter().copied().filter(is_reached).collect();
        let mut artefacts = Vec::new();
        for asked in &self.emit {
            if !offered.contains(asked) {
                let (title, name) =
                    (pl1_core::detection::title(frontend), Text::code(asked.name()));
                let offered = Text::either(offered.iter().map(|it| Text::code(it.name())));
                let problem = if frontend.artefacts().contains(asked) {
                    text!(
                        "{name} needs a later `--phase`",
                        "{name} necesita una `--phase` posterior"
                    )
                } else {
                    text!("{title} has no {name}", "{title} no tiene {name}")
                };
                return Err(text!(
                    "{problem}: choose among {offered}",
                    "{problem}: elige entre {offered}"
                ));
            }
            if !artefacts.contains(asked) {
                artefacts.push(*asked);
            }
        }
        if format == Format::Html {
            artefacts = html::ARTEFACTS.into_iter().filter(|it| offered.contains(it)).collect();
        } else if artefacts.is_empty() && format.is_picture() {
            let first = picture::DRAWN.into_iter().find(|it| offered.contains(it));
            artefacts.push(first.ok_or(text!(
                "a tree needs a later `--phase`",
                "un árbol necesita una `--phase` posterior"
            ))?);
        } else if artefacts.is_empty() && self.out_dir.is_some() {
            artefacts.extend(frontend.hand_in().iter().copied().filter(is_reached));
        }
        if self.lines.is_some() && artefacts == [Artefact::Scan] {
            return Err(text!(
                "`--lines` narrows a tree, and the automaton is drawn whole: leave it out",
                "`--lines` recorta un árbol, y el autómata se dibuja entero: quítalo"
            ));
        }
        Ok(Plan { request: request.emit(artefacts.iter().copied()), artefacts })
    }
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
