//! The trace and the parse tree of each program in `testsuite/traces`.

use std::io::ErrorKind;

use pl1::{Artefact, Locale, Request, Source, render, testing};

use crate::frontend;
use crate::programs::Program;
use crate::snapshot::check;

#[test]
fn snapshots() {
    insta::glob!("../../traces", "*/*", |path| {
        let Program { frontend, source, expected } = Program::at(path);
        let text = testing::snapshot(&*frontend, source.text(), &[Artefact::Trace, Artefact::Tree]);
        assert!(expected.iter().all(|code| text.contains(code)), "{text}");
        assert_eq!(text.contains("---- diagnostics"), !expected.is_empty(), "{text}");
        check("traces", source.name(), &text);
    });
}

#[test]
fn an_artefact_that_was_not_requested_cannot_be_written() {
    let (micro, source) =
        (frontend("micro", None), Source::new("a", "inicio a := 1; fin").unwrap());
    let analysis = micro.analyse(&source, Request::default().emit([Artefact::Tokens]));
    let mut out = Vec::new();
    for artefact in [Artefact::Parse, Artefact::Trace, Artefact::Tree, Artefact::Symbols] {
        let text = render::text::write(artefact, &analysis, &mut out).unwrap_err();
        let json =
            render::json::write(&analysis, &[artefact], Locale::English, &mut out).unwrap_err();
        assert_eq!([text.kind(), json.kind()], [ErrorKind::InvalidInput; 2]);
    }
    assert!(out.is_empty() && analysis.replay().is_none());
}
