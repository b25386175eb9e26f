//! Hand-ins that come in zips.

use std::io::{Cursor, Write};

use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::grade::{hand_in, scores, students, suite};
use crate::sandbox::{Run, Sandbox};

pub(crate) type Entries = Vec<(String, Vec<u8>)>;

pub(crate) fn zip(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The right files, each after `prefix`.
pub(crate) fn right(sandbox: &Sandbox, prefix: &str) -> Entries {
    let entry = |name| (format!("{prefix}{name}"), sandbox.read(&format!("right/{name}")).into());
    sandbox.list("right").into_iter().map(entry).collect()
}

pub(crate) fn one(name: &str, bytes: impl Into<Vec<u8>>) -> Entries {
    vec![(name.into(), bytes.into())]
}

const GRADE: &str = "grade suite class.zip --format json";

#[test]
fn moodles_zip_is_read_as_it_comes() {
    let sandbox = suite();
    let entries = [
        right(&sandbox, "José Muñoz_11_assignsubmission_file/"),
        right(&sandbox, "Ana Gil_12_assignsubmission_file_/práctica/salida/"),
        one("Ana Gil_13_assignsubmission_file/entrega.ZIP", zip(right(&sandbox, "pl\\"))),
        right(&sandbox, "Luis Paz_14_assignsubmission_file_"),
        one("Eva Sanz_15_assignsubmission_file/rota.zip", "not a zip"),
        one("__MACOSX/José Muñoz_11_assignsubmission_file/._a.tokens.txt", [0, 5, 22, 7]),
    ];
    sandbox.write("class.zip", zip(entries.concat()));
    assert_eq!(
        scores(&sandbox.run(GRADE)),
        ["Ana Gil (12) 2/2", "Ana Gil (13) 2/2", "Eva Sanz 0/2", "José Muñoz 2/2", "Luis Paz 2/2"]
    );
}

#[test]
fn a_zipped_folder_of_students_may_have_other_files() {
    let sandbox = suite();
    let bea = one("class/bea.zip", zip(right(&sandbox, "")));
    let entries = [right(&sandbox, "class/ana/"), bea, one("class/list.txt", "ana, bea")];
    sandbox.write("class.zip", zip(entries.concat()));
    assert_eq!(scores(&sandbox.run(GRADE)), ["ana 2/2", "bea 2/2"]);
}

#[test]
fn an_entry_cannot_leave_its_place() {
    let sandbox = suite();
    sandbox.write("scratch/keep", "");
    let outside = sandbox.path("scratch/absolute").display().to_string();
    let strays = [one("../../up", "x"), one("..\\..\\back", "x"), one(&outside, "x")].concat();
    let entries = [right(&sandbox, "ana/"), one("ana/../up", "x"), one("bea/in.zip", zip(strays))];
    sandbox.write("class.zip", zip(entries.concat()));
    let run = Run::of(sandbox.command(GRADE).env("TMPDIR", sandbox.path("scratch")));
    assert_eq!(scores(&run), ["ana 2/2", "bea 0/2"]);
    assert_eq!(sandbox.list("scratch"), ["keep"]);
}

#[test]
fn zips_may_lie_three_deep() {
    let sandbox = suite();
    let nested = |depth| (0..depth).fold(right(&sandbox, ""), |inner, _| one("in.zip", zip(inner)));
    for (student, depth) in [("ana", 3), ("bea", 4)] {
        let (name, bytes) = nested(depth).remove(0);
        sandbox.write(&format!("class/{student}/{name}"), bytes);
    }
    assert_eq!(scores(&sandbox.run("grade suite class --format json")), ["ana 2/2", "bea 0/2"]);
}

#[test]
fn a_zip_may_unpack_to_the_limit_and_not_a_byte_more() {
    let sandbox = suite();
    let used: usize = right(&sandbox, "").iter().map(|(_, bytes)| bytes.len()).sum();
    let padded = |student: &str, excess| {
        let rest = one(&format!("{student}/rest"), vec![0; (1 << 20) - used + excess]);
        [right(&sandbox, &format!("{student}/")), rest].concat()
    };
    let start =
        zip([one("mebibyte", vec![0; 1 << 20]), padded("ana", 0), padded("bea", 1)].concat());
    let mut writer = ZipWriter::new_append(Cursor::new(start)).unwrap();
    for name in (1..256).flat_map(|copy| [format!("ana/{copy}"), format!("bea/{copy}")]) {
        writer.deep_copy_file("mebibyte", &name).unwrap();
    }
    sandbox.write("class.zip", writer.finish().unwrap().into_inner());
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run)[0], "ana 2/2");
    let is_refused = |student: &Value| student.to_string().contains("past the limit of 256 MiB");
    assert_eq!(students(&run).iter().map(is_refused).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_zip_that_unpacks_past_the_limit_costs_its_owner_and_says_so() {
    let sandbox = suite();
    let mut writer = ZipWriter::new_append(Cursor::new(zip(one("0", vec![0; 1 << 20])))).unwrap();
    (1..=256).for_each(|copy| writer.deep_copy_file("0", &copy.to_string()).unwrap());
    let huge = one("bea/huge.zip", writer.finish().unwrap().into_inner());
    sandbox.write(
        "class.zip",
        zip([right(&sandbox, "ana/"), huge, one("bea/report.pdf", "")].concat()),
    );
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["ana 2/2", "bea 0/2"]);
    assert!(students(&run)[1].to_string().contains("past the limit of 256 MiB"), "{}", run.out);
}

#[test]
fn names_from_a_spanish_windows_are_read_and_sorted() {
    let sandbox = suite();
    let folders = ["grupo 10/", "Zoe/", "Grupo 2/", "#lvaro/", "beatriz/"];
    let mut bytes = zip(folders.map(|folder| right(&sandbox, folder)).concat());
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(b"#lvaro") {
            // In CP437 this is a piece of a box.
            bytes[at] = 0xb5;
        }
    }
    sandbox.write("class.zip", bytes);
    assert_eq!(
        scores(&sandbox.run(GRADE)),
        ["Álvaro 2/2", "beatriz 2/2", "Grupo 2 2/2", "grupo 10 2/2", "Zoe 2/2"]
    );
}

#[test]
fn of_vpls_submissions_only_the_latest_counts() {
    let sandbox = suite();
    let entries = [
        right(&sandbox, "Gil Ana 7 agil/2026-01-09-23-00-00/"),
        one("Gil Ana 7 agil/2026-01-10-10-00-00/notes.txt", ""),
        right(&sandbox, "Gil Ana 7 agil/2026-01-10-10-00-00.ceg/"),
        one("Paz Luis 8 lpaz/2025-12-31-10-00-00/a.tokens.txt", "?"),
        right(&sandbox, "Paz Luis 8 lpaz/2026-01-02-09-00-00/out/"),
    ]
    .concat();
    entries.iter().for_each(|(name, bytes)| sandbox.write(&format!("class/{name}"), bytes));
    sandbox.write("alone.zip", zip(entries.iter().filter(|it| it.0.starts_with("Paz")).cloned()));
    sandbox.write("class.zip", zip(entries));
    for class in ["class", "class.zip"] {
        let run = sandbox.run(&format!("grade suite {class} --format json"));
        assert_eq!(scores(&run), ["Gil Ana 7 agil 0/2", "Paz Luis 8 lpaz 2/2"]);
        assert!(students(&run)[1]["notes"].to_string().contains("2026-01-02-09-00-00"));
    }
    assert_eq!(
        scores(&sandbox.run("grade suite alone.zip --format json")),
        ["Paz Luis 8 lpaz 2/2"]
    );
}

#[test]
fn an_archive_that_is_not_opened_is_named() {
    let sandbox = suite();
    hand_in(&sandbox, "class/dora");
    let archives = ["ana/src/pl.RAR", "bea.tar.gz", "carlos/torn.zip", "dora/old.7z"];
    archives.iter().for_each(|name| sandbox.write(&format!("class/{name}"), "PK"));
    let run = sandbox.run("grade suite class --format json");
    assert_eq!(scores(&run), ["ana 0/2", "bea 0/2", "carlos 0/2", "dora 2/2"]);
    for (student, path) in students(&run).iter().zip(archives) {
        let (note, name) = (student["notes"][0].to_string(), path.rsplit('/').next().unwrap());
        assert!(note.contains(name) && note.contains("plain zip"), "{note}");
    }
    for format in ["text", "json", "html", "junit", "gradescope", "vpl"] {
        let run = sandbox.run(&format!("grade suite --student class/dora --format {format}"));
        assert_eq!(run.out.matches("old.7z").count(), 1, "{format}");
    }
    sandbox.run("grade suite class/bea.tar.gz").assert_refused("unpack it");
}

#[test]
fn the_outputs_of_an_endless_loop_do_not_lose_the_hand_in() {
    let sandbox = suite();
    let start = zip(one("ana/0", vec![b'x'; 9 << 20]));
    let mut writer = ZipWriter::new_append(Cursor::new(start)).unwrap();
    (1..100).for_each(|copy| writer.deep_copy_file("ana/0", &format!("ana/{copy}")).unwrap());
    for (name, bytes) in right(&sandbox, "ana/") {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    sandbox.write("class.zip", writer.finish().unwrap().into_inner());
    assert_eq!(scores(&sandbox.run(GRADE)), ["ana 2/2"]);
}

#[cfg(unix)]
#[test]
fn a_compiler_can_be_executed_and_finds_its_empty_folder() {
    let sandbox = suite();
    let right = sandbox.path("right").display().to_string();
    let script =
        format!("#!/bin/sh\nrmdir out/empty && cp {right}/\"$1\".* . && mkdir out/empty\n");
    let files =
        |top: &str| [one(&format!("{top}cc"), &*script), one(&format!("{top}out/empty/"), "")];
    sandbox.write("class/ana/cc", &script);
    std::fs::create_dir_all(sandbox.path("class/ana/out/empty")).unwrap();
    sandbox.write("class/bea.zip", zip(files("").concat()));
    sandbox.write("class.zip", zip(files("Eva_3_assignsubmission_file/").concat()));
    for (class, expected) in [("class", &["ana 2/2", "bea 2/2"][..]), ("class.zip", &["Eva 2/2"])] {
        let mut command = sandbox.command(&format!("grade suite {class} --format json --run"));
        assert_eq!(scores(&Run::of(command.arg("./cc {stem}"))), expected);
    }
}
