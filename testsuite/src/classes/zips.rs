//! A zip of a class or of one student. Checksums would stop nearly every change to a real zip, so
//! an input that does not start like one is a list of names and contents, which is zipped first.

use std::fs;
use std::io::{Cursor, Write};
use std::sync::LazyLock;

use pl1::Locale;
use pl1::classroom::grade::moodle::FeedbackZip;
use pl1::classroom::grade::{self, HandIns, Suite};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{example, report_on};
use crate::{Reader, SEPARATOR, join, read};

/// Zips, and the names of the files in them.
pub const ZIPS: Reader = Reader { name: "zips", exercise, seeds };

static SUITE: LazyLock<Suite> = LazyLock::new(super::suite);

fn exercise(input: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("class.zip");
    fs::write(&path, if input.starts_with(b"PK") { input.to_vec() } else { zipped(input) })
        .unwrap();
    for hand_ins in [HandIns::of_class(&path), HandIns::of_student(&path)].iter().flatten() {
        let class = grade::grade(&SUITE, hand_ins, None, || {});
        assert_eq!(class.students.len(), hand_ins.count());
        report_on(&class);
        if let Ok(feedback) = FeedbackZip::plan(&folder.path().join("feedback.zip"), hand_ins) {
            _ = feedback.write(&class, Locale::English);
        }
    }
}

/// A file whose name ends in `.zip` holds all those that follow it.
fn zipped(list: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut parts = list.split(|&byte| byte == SEPARATOR).take(40);
    while let Some(name) = parts.next() {
        let contents = if name.ends_with(b".zip") {
            zipped(&join(&parts.by_ref().collect::<Vec<_>>()))
        } else {
            parts.next().unwrap_or_default().to_vec()
        };
        let options = SimpleFileOptions::default();
        if zip.start_file(String::from_utf8_lossy(name), options).is_ok() {
            zip.write_all(&contents).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

/// The layouts of a plain folder, of Moodle and of VPL.
fn seeds() -> Vec<Vec<u8>> {
    let tokens = read(&example("hand-ins/ana/digit.tokens.txt"));
    let layouts: [&[&str]; 5] = [
        &["ana/digit.tokens.txt", "bruno/salida/digit/tokens (1).txt"],
        &["Ana Núñez_11_assignsubmission_file/digit.tokens.txt", "__MACOSX/._a"],
        &["G1-Ana_11_assignsubmission_file_digit.txt", "Luis_12_assignsubmission_file_/p.rar"],
        &[
            "Ana 11 ana/2026-01-02-03-04-05/digit.txt",
            "Ana 11 ana/2026-01-02-03-04-05.ceg/grade.txt",
        ],
        &["Ana_11_assignsubmission_file/p.zip\0p\\digit.tokens.txt", "p/grammar.txt"],
    ];
    let list = |names: &[&str]| join(&[names[0].as_bytes(), &tokens, names[1].as_bytes(), b"D 1"]);
    layouts.into_iter().map(list).flat_map(|list| [zipped(&list), list]).collect()
}
