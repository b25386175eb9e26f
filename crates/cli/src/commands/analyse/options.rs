//! What an analysis can be asked for, and which calls make no sense.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use pl1_core::{Artefact, Frontend, Phase, Request, Text, text};
use pl1_render::{html, picture};

use crate::call::Call;
use crate::input::Input;
use crate::options::{Format, LastPhase, one_of, range};

#[derive(Args)]
pub(crate) struct Options {
    /// The programs. `-` is standard input
    #[arg(value_name = "FILE")]
    pub(in crate::commands) files: Vec<PathBuf>,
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
    pub(super) out_dir: Option<PathBuf>,
    /// Draw only the part of a tree that lies on these lines, as in 3-9
    #[arg(long, value_name = "RANGE", value_parser = range)]
    pub(super) lines: Option<RangeInclusive<u32>>,
}

/// What is done to a file.
pub(super) struct Plan {
    pub(super) artefacts: Vec<Artefact>,
    pub(super) request: Request,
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

    pub(super) fn inputs(&self) -> Result<Vec<Input>, Text> {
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

    pub(super) fn check_format(&self, format: Format, files: usize) -> Result<(), Text> {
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

    pub(super) fn plan(&self, frontend: &dyn Frontend, format: Format) -> Result<Plan, Text> {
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
