//! Where a text comes from.

use std::path::{Path, PathBuf};

use pl1_classroom::files;
use pl1_core::{Source, Text};

/// Where a program comes from.
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    InPlace(String),
}

impl Input {
    pub(crate) fn of(path: &Path) -> Input {
        if path == "-" { Input::Stdin } else { Input::File(path.to_owned()) }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        if let Input::File(path) = self { Some(path) } else { None }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Input::File(path) => path.display().to_string(),
            Input::Stdin => "<stdin>".into(),
            Input::InPlace(_) => "<text>".into(),
        }
    }

    pub(crate) fn read(&self) -> Result<Source, Text> {
        let name = self.name();
        match self {
            Input::File(path) => files::read(path, &name),
            Input::Stdin => files::read_from(std::io::stdin(), 0, &name),
            Input::InPlace(text) => files::read_from(text.as_bytes(), 0, &name),
        }
    }
}
