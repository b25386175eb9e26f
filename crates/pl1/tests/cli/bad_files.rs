//! Files that cannot be analysed, and files saved in other encodings.

use std::fs::{self, File};

use crate::GOOD;
use crate::sandbox::Sandbox;

#[test]
fn a_bad_file_gets_one_line_and_the_others_are_still_analysed() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("z.ces", GOOD), ("empty.ces", "")]);
    sandbox.write("notes.txt", "Entregar la práctica antes del lunes.\n");
    sandbox.write("binary.ces", b"\x7fELF\x02\x01\0\0\0");
    fs::create_dir(sandbox.path("folder.ces")).unwrap();
    File::create(sandbox.path("huge.ces")).unwrap().set_len((64 << 20) + 1).unwrap();
    for (name, status, reason) in [
        ("missing.ces", 2, "there is no such file"),
        ("folder.ces", 2, "it is a folder"),
        ("binary.ces", 2, "it is a binary file"),
        ("huge.ces", 2, "64 MiB"),
        ("notes.txt", 2, "add `--lang`"),
        ("empty.ces", 1, "the program is empty"),
    ] {
        let run = sandbox.run(&format!("a.ces {name} z.ces"));
        assert_eq!((run.status, run.err.lines().count()), (status, 1), "{run:?}");
        assert!(run.err.contains(name) && run.err.contains(reason), "{run:?}");
        assert!(run.out.starts_with("a.ces: ok\n") && run.out.ends_with("z.ces: ok\n"), "{run:?}");
    }
}

#[test]
fn every_encoding_gives_what_utf_8_gives() {
    let program = "vacio principal() {\r\n    escribe(\"¿Qué año?\");\r\n}\r\n";
    let sandbox = Sandbox::with(&[("a.ces", program)]);
    let call = "--dialect pl2 --emit tokens a.ces";
    let clean = sandbox.run(call);
    assert!(clean.status == 0 && clean.out.contains("¿Qué año?"), "{clean:?}");
    let marked = format!("\u{feff}{program}");
    let windows_1252 = program.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let little_endian = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big_endian = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [windows_1252, little_endian, big_endian, marked.into_bytes()] {
        sandbox.write("a.ces", bytes);
        assert_eq!(sandbox.run(call), clean);
    }
}
