//! What is said of how one compiler starts: `[runs."GROUP"]` of a suite, or `[run]` of a hand-in.

use std::path::{Component, Path, PathBuf};

use pl1_core::settings::Settings;
use pl1_core::{Diagnostics, Text, text};

use super::launch::{self, Newline};
use crate::files;
use crate::grade::index::Index;

const KEYS: [&str; 5] = ["build", "command", "program", "stdin", "newline"];

#[derive(Clone, Debug, Default)]
pub(in crate::grade) struct Wishes {
    /// The folder of the hand-in's own `pl1.toml`.
    pub(super) home: Option<PathBuf>,
    pub(super) build: Option<String>,
    pub(super) words: Option<Vec<String>>,
    pub(super) place: Option<String>,
    pub(super) answers: Option<String>,
    pub(super) newline: Option<Newline>,
}

impl Wishes {
    pub(in crate::grade) fn read(table: &Settings, diagnostics: &mut Diagnostics) -> Wishes {
        table.allow(&KEYS, &[], diagnostics);
        let [build, command, place, answers] = ["build", "command", "program", "stdin"]
            .map(|key| table.get(key).and_then(|it| Some((it, it.string(diagnostics)?))));
        let words = command.and_then(|(setting, line)| {
            let expected = || {
                text!("a command, with its quotes closed", "una orden, con sus comillas cerradas")
            };
            launch::split(line).map_err(|_| setting.reject(expected(), diagnostics)).ok()
        });
        let place = place.map(|(setting, path)| (setting, path.replace('\\', "/")));
        if let Some((setting, _)) =
            place.as_ref().filter(|(_, path)| !stays_inside(Path::new(path)))
        {
            let expected = text!(
                "a file's path within the hand-in, with no `..`",
                "la ruta de un fichero dentro de la entrega, sin `..`"
            );
            setting.reject(expected, diagnostics);
        }
        let newline = table.get("newline").and_then(|it| {
            let names = ["lf", "crlf", "LF", "CRLF", "\n", "\r\n"];
            it.choice(&names, &mut Diagnostics::default())
                .or_else(|| it.choice(&names[..2], diagnostics))
        });
        Wishes {
            home: None,
            build: build.map(|(_, line)| line.to_owned()),
            words,
            place: place.map(|(_, path)| path),
            answers: answers.map(|(_, text)| text.to_owned()),
            newline: newline.map(|index| [Newline::Lf, Newline::Crlf][index % 2]),
        }
    }

    /// The `[run]` of the hand-in's shallowest `pl1.toml`. Nothing else in that file is read.
    pub(super) fn of_hand_in(files: &Index) -> Result<Wishes, Text> {
        let Some(found) = files.matching("pl1.toml").next() else { return Ok(Wishes::default()) };
        let file = files::read_start(&found.path, &found.relative, 1 << 16).file?;
        let mut diagnostics = Diagnostics::default();
        let settings = Settings::parse(file.text(), &mut diagnostics);
        let wishes = Wishes::read(&settings.table("run", &mut diagnostics), &mut diagnostics);
        if let Some(error) = diagnostics.errors().next() {
            let place = format!("{}:{}", file.name(), file.position(error.span));
            return Err(text!("{place}: {}", "{place}: {}", error.message));
        }
        let home = Path::new(&found.relative).parent().filter(|_| settings.get("run").is_some());
        Ok(Wishes { home: home.map(Path::to_owned), ..wishes })
    }

    pub(super) fn overruled(self, by: Option<&Wishes>) -> Wishes {
        let by = by.cloned().unwrap_or_default();
        Wishes {
            home: self.home,
            build: by.build.or(self.build),
            words: by.words.or(self.words),
            place: by.place.or(self.place),
            answers: by.answers.or(self.answers),
            newline: by.newline.or(self.newline),
        }
    }
}

fn stays_inside(path: &Path) -> bool {
    path.file_name().is_some()
        && path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}
