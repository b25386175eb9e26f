//! The course's files and the pictures of a program, to download.

use std::io;

use pl1::render::course;
use pl1::render::picture::{self, Picture};
use pl1::{Analysis, Artefact, Locale, Request};
use serde_json::{Value, json};

use crate::program::Opened;

pub(crate) fn as_text(artefact: Artefact, analysis: &Analysis) -> String {
    written(|out| pl1::render::text::write(artefact, analysis, out))
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

pub(crate) fn all(program: &Opened, locale: Locale) -> Value {
    let Opened { source, frontend, .. } = program;
    let analysis =
        frontend.analyse(source, Request::default().emit(frontend.artefacts().iter().copied()));
    let stem = source.name().rsplit_once('.').map_or(source.name(), |(stem, _)| stem);
    let file = |name: &str, extension: &str, text: String| json!({"name": format!("{stem}.{name}.{extension}"), "text": text});
    let of_course = |&artefact: &Artefact| {
        let text = written(|out| course::write(artefact, &analysis, locale, out));
        file(artefact.name(), course::extension(artefact, &analysis), text)
    };
    let errors = course::errors(&analysis, locale);
    let drawn = |artefact: Artefact| {
        let picture = Picture::of(artefact, &analysis, None)
            .filter(|it| !it.is_empty() && it.check_size().is_ok())?;
        Some(file(artefact.name(), "svg", picture.svg()))
    };
    json!({
        "course": frontend.hand_in().iter().map(of_course).chain([file("errors", "txt", errors)]).collect::<Value>(),
        "pictures": picture::DRAWN.into_iter().filter_map(drawn).collect::<Value>(),
    })
}
