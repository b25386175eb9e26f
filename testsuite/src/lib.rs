//! Drives each of pl1's readers with any bytes, and panics if what comes out breaks a promise.
//!
//! The property tests and the fuzz targets both call these functions, so an input that one of
//! them finds can be given to the other.
#![allow(clippy::unwrap_used, clippy::panic, reason = "this is how a test fails")]

mod classes;
mod detection;
mod dialects;
mod grammars;
mod hand_ins;
mod marking;
mod programs;
mod scd;
mod sorting;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use pl1::render::diagnostics::{self, Style};
use pl1::render::picture::Picture;
use pl1::toolkit::Diagnostics;
use pl1::{Frontend, Locale, Source};

/// One kind of input.
pub struct Reader {
    /// The name of its fuzz target.
    pub name: &'static str,
    /// Does with an input all that pl1 can do with it.
    pub exercise: fn(&[u8]),
    /// Inputs made of the project's own files, to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

pub use crate::classes::{SETTINGS, WORKSHEETS, ZIPS};
pub use crate::detection::DETECTION;
pub use crate::dialects::{DIALECTS, MICRO_DIALECTS};
pub use crate::grammars::GRAMMARS;
pub use crate::hand_ins::HAND_INS;
pub use crate::marking::MARKING;
pub use crate::programs::{LANGUAGES, c_of};
pub use crate::scd::SCD;
pub use crate::sorting::SORTING;

/// Every kind of input.
pub const READERS: [Reader; 12] = [
    LANGUAGES,
    SCD,
    DETECTION,
    DIALECTS,
    MICRO_DIALECTS,
    GRAMMARS,
    MARKING,
    HAND_INS,
    SORTING,
    SETTINGS,
    WORKSHEETS,
    ZIPS,
];

const LOCALES: [Locale; 2] = [Locale::English, Locale::Spanish];

/// Stands between the files of an input that has several. No text has it.
const SEPARATOR: u8 = 0;

/// Every dialect of every language.
static FRONTENDS: LazyLock<Vec<Box<dyn Frontend>>> =
    LazyLock::new(|| pl1::LANGUAGES.iter().flat_map(|language| language.frontends()).collect());

/// Takes the first byte of `input` as a choice among `choices`.
fn choose<'c, T>(choices: &'c [T], input: &mut &[u8]) -> &'c T {
    &choices[usize::from(input.split_off_first().copied().unwrap_or(0)) % choices.len()]
}

/// The files in `input`. One that is missing is empty.
fn split<const N: usize>(input: &[u8]) -> Option<[Source; N]> {
    let mut parts = input.split(|&byte| byte == SEPARATOR);
    let files = (0..N).map(|_| Source::new("input", parts.next().unwrap_or_default()).ok());
    files.collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn join(files: &[&[u8]]) -> Vec<u8> {
    files.join(&SEPARATOR)
}

fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Every file below some folders of the project, in a fixed order.
fn files_below(folders: &[&str]) -> Vec<PathBuf> {
    let mut pending: Vec<PathBuf> = folders.iter().map(|folder| project().join(folder)).collect();
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.push(path),
        }
    }
    files.sort();
    files
}

fn read(path: &Path) -> Vec<u8> {
    std::fs::read(path).unwrap()
}

/// Each diagnostic points into the text, and can be shown without driving the terminal.
fn show(source: &Source, all: &Diagnostics) {
    for diagnostic in all.shown() {
        let labels = diagnostic.labels.iter().map(|label| label.span);
        for span in labels.chain([diagnostic.span]) {
            assert!(source.text().get(span.range()).is_some(), "{diagnostic:?}");
        }
    }
    for locale in LOCALES {
        assert_printable(&diagnostics::all(source, all, Style::plain(locale)));
    }
}

/// Both forms of a picture can be written, and no label of the SVG is taken for markup.
fn draw(picture: &Picture) {
    if picture.check_size().is_ok() {
        assert_printable(&picture.dot());
        let svg = picture.svg();
        assert_printable(&svg);
        for tag in svg.split('<').skip(1) {
            let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
            assert!(["svg", "style", "g", "rect", "path", "text"].contains(&name), "<{tag}");
        }
    }
}

/// No text has opened or closed a script.
fn assert_safe_page(page: &str) {
    let scripts = page.matches("<script").count();
    assert!(scripts <= 2 && scripts == page.matches("</script").count(), "{page}");
}

#[track_caller]
fn assert_printable(text: &str) {
    assert!(!text.contains(['\x1b', '\x07', '\x08', '\r']), "{text:?}");
}

/// The Rust examples of the manual are tests too.
#[cfg(doctest)]
#[doc = include_str!("../../book/src/library.md")]
struct Manual;
