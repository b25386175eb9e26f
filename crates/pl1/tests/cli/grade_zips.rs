//! Hand-ins that come in zips.

use std::io::{Cursor, Write};

use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::grade::{scores, students, suite};
use crate::sandbox::{Run, Sandbox};

type Entries = Vec<(String, Vec<u8>)>;

pub(crate) fn zip(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The right files, each after `prefix`.
fn right(sandbox: &Sandbox, prefix: &str) -> Entries {
    let entry = |name| (format!("{prefix}{name}"), sandbox.read(&format!("right/{name}")).into());
    sandbox.list("right").into_iter().map(entry).collect()
}

fn one(name: &str, bytes: impl Into<Vec<u8>>) -> Entries {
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
