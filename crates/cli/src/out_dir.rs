//! `--out-dir`: a file is written whole or not at all, and never over an input or another's output.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use pl1_core::{Analysis, Artefact, Text, describe_io_error, text};

use crate::console::Failure;
use crate::form::Form;
use crate::input::Input;
use crate::options::Format;

pub(crate) struct OutDir<'a> {
    folder: &'a Path,
    inputs: HashSet<PathBuf>,
    /// The first input with each stem, in lower case since some file systems ignore case.
    owners: HashMap<String, &'a Input>,
}

impl<'a> OutDir<'a> {
    pub(crate) fn new(folder: &'a Path, inputs: &'a [Input]) -> Result<Self, Text> {
        fs::create_dir_all(folder)
            .map_err(|error| cannot_write(folder, &describe_io_error(&error)))?;
        Ok(OutDir {
            folder,
            inputs: inputs.iter().filter_map(|input| input.path()?.canonicalize().ok()).collect(),
            owners: inputs.iter().rev().map(|input| (stem(input).to_lowercase(), input)).collect(),
        })
    }

    pub(crate) fn write_all(
        &self,
        input: &Input,
        analysis: &Analysis,
        artefacts: &[Artefact],
        form: &Form,
    ) -> Result<(), Text> {
        let stem = stem(input);
        let (name, owner) = (input.name(), self.owners[&stem.to_lowercase()].name());
        if name != owner {
            return Err(text!(
                "the output of {name} would overwrite that of {owner}: give it another `--out-dir`",
                "la salida de {name} sobrescribiría la de {owner}: dale otro `--out-dir`"
            ));
        }
        if form.format == Format::Html {
            self.write(&format!("{stem}.html"), |out| {
                Ok(out.write_all(form.page(analysis)?.as_bytes())?)
            })?;
        } else {
            for &artefact in artefacts {
                let extension = form.extension(artefact, analysis);
                let name = format!("{stem}.{}.{extension}", artefact.name());
                self.write(&name, |out| form.write(artefact, analysis, out))?;
            }
        }
        let errors = form.errors(analysis);
        self.write(&format!("{stem}.errors.txt"), |out| Ok(out.write_all(errors.as_bytes())?))
    }

    fn write(
        &self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Text> {
        let path = self.folder.join(name);
        if path.canonicalize().is_ok_and(|existing| self.inputs.contains(&existing)) {
            return Err(cannot_write(
                &path,
                &text!("it is one of the inputs", "es una de las entradas"),
            ));
        }
        let write_beside_and_rename = || {
            let create = |path: &Path| fs::File::create_new(path);
            let mut draft = tempfile::Builder::new().make_in(self.folder, create)?;
            let mut out = BufWriter::new(draft.as_file_mut());
            fill(&mut out)?;
            out.into_inner().map_err(io::IntoInnerError::into_error)?;
            Ok(draft.persist(&path).map(drop).map_err(|failure| failure.error)?)
        };
        write_beside_and_rename().map_err(|failure| match failure {
            Failure::Output(error) => cannot_write(&path, &describe_io_error(&error)),
            Failure::Refusal(reason) | Failure::Limit(reason) => cannot_write(&path, &reason),
            Failure::Malformed(_) => {
                cannot_write(&path, &text!("an input is wrong", "una entrada es incorrecta"))
            }
        })
    }
}

fn stem(input: &Input) -> String {
    match input {
        Input::File(path) => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        Input::Stdin => "stdin".into(),
        Input::InPlace(_) => "text".into(),
    }
}

fn cannot_write(path: &Path, reason: &Text) -> Text {
    text!("cannot write {}: {reason}", "no se puede escribir {}: {reason}", path.display())
}
