//! The course's files and the pictures of a program, to download.

use pl1::render::picture::{self, Picture};
use pl1::toolkit::Execution;
use pl1::{Analysis, Artefact, CourseFile, Locale, Request};
use serde_json::{Value, json};

use crate::program::Opened;

pub(crate) fn as_text(artefact: Artefact, analysis: &Analysis) -> String {
    let mut bytes = Vec::new();
    _ = pl1::render::text::write(artefact, analysis, &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

pub(crate) fn all(program: &Opened, locale: Locale) -> Value {
    let Opened { source, frontend, .. } = program;
    let language = frontend.language();
    let analysis =
        frontend.analyse(source, Request::default().emit(frontend.artefacts().iter().copied()));
    let stem = source.name().rsplit_once('.').map_or(source.name(), |(stem, _)| stem);
    let file = |name: &str, extension: &str, text: String| json!({"name": format!("{stem}.{name}.{extension}"), "text": text});
    let of_course = |&artefact: &Artefact| {
        let text = frontend.write_course(CourseFile::Artefact(artefact), &analysis, locale);
        let is_c = artefact == Artefact::Code && language.execution == Execution::TranslatedToC;
        file(
            artefact.name(),
            if is_c { "c" } else { "txt" },
            text.unwrap_or_else(|| as_text(artefact, &analysis)),
        )
    };
    let errors =
        frontend.write_course(CourseFile::Errors, &analysis, locale).unwrap_or_else(|| {
            pl1::render::diagnostics::all(
                source,
                &analysis.diagnostics,
                pl1::render::diagnostics::Style::plain(locale),
            )
        });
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
