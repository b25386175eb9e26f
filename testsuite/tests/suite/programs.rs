//! Runs every program in `testsuite/programs`.
//!
//! A file's name says what must happen: `E0201-E0202-two-slips.ces` raises just those codes, in that
//! order, and a name with no code raises none. A `.pl2` before the extension is a dialect.

use std::path::Path;

use pl1::toolkit::Tree;
use pl1::{Analysis, Artefact, Frontend, Source};

use crate::snapshot::Snapshot;
use crate::{codes, codes_in_name, everything, files_under, frontend, text_of};

pub(crate) struct Program {
    pub(crate) frontend: Box<dyn Frontend>,
    pub(crate) source: Source,
    pub(crate) expected: Vec<String>,
}

impl Program {
    pub(crate) fn at(path: &Path) -> Program {
        let name = path.file_name().unwrap().to_str().unwrap();
        let dialect = Path::new(path.file_stem().unwrap()).extension().and_then(|it| it.to_str());
        Program {
            frontend: frontend(pl1::language_of(path).unwrap().name, dialect),
            source: Source::new(name, std::fs::read(path).unwrap()).unwrap(),
            expected: codes_in_name(name),
        }
    }

    pub(crate) fn all() -> Vec<Program> {
        files_under("programs").iter().map(|path| Program::at(path)).collect()
    }

    fn analyse(&self) -> Analysis<'_> {
        self.frontend.analyse(&self.source, everything(&*self.frontend))
    }
}

#[test]
fn each_raises_the_codes_in_its_name() {
    let wrong: Vec<_> = (Program::all().iter())
        .map(|program| {
            (program.source.name().to_owned(), codes(&program.analyse()), program.expected.clone())
        })
        .filter(|(_, raised, expected)| raised != expected)
        .collect();
    assert!(wrong.is_empty(), "(file, raised, expected): {wrong:#?}");
}

/// A right program's snapshot has its artefacts, and a wrong one's its messages in both locales.
#[test]
fn snapshots() {
    insta::glob!("../../programs", "*/*", |path| {
        let program = Program::at(path);
        let analysis = program.analyse();
        let mut snapshot = Snapshot::of(&program.source);
        if program.expected.is_empty() {
            use Artefact::{Ast, Code, Expanded, Parse, Symbols, Tokens};
            for artefact in [Expanded, Tokens, Parse, Ast, Symbols, Code] {
                if analysis.request.wants(artefact) {
                    let text = text_of(artefact, &analysis);
                    // SDL's runtime is the same in every translation.
                    let own = text.find("/* ======== The system").unwrap_or_default();
                    snapshot.section(artefact.name(), &text[own..]);
                }
            }
        } else {
            snapshot.messages(&analysis.diagnostics);
        }
        snapshot.check(program.frontend.language().name);
    });
}

#[test]
fn spans_are_in_order_and_children_lie_inside_their_parents() {
    for program in Program::all() {
        let (analysis, name) = (program.analyse(), program.source.name());
        let is_ordered =
            analysis.tokens.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        assert!(is_ordered, "{name}");
        let parse_tree = analysis.replay().map(|replay| replay.into_tree());
        for tree in analysis.ast.iter().chain(&parse_tree) {
            assert!(tree[Tree::ROOT].span.range().end <= program.source.text().len(), "{name}");
            for node in tree.nodes() {
                let mut spans = node.children.iter().map(|&child| tree[child].span);
                let is_inside =
                    |it: pl1::toolkit::Span| node.span.start <= it.start && it.end <= node.span.end;
                assert!(spans.all(|span| span.range().is_empty() || is_inside(span)), "{name}");
            }
        }
    }
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    for program in Program::all() {
        let (clean, name) = (program.analyse(), program.source.name());
        let text = program.source.text();
        let utf16 = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let forms: [Vec<u8>; 4] = [
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            format!("\u{feff}{}", text.replace('\n', "\r")).into(),
            text.trim_ascii_end().into(),
            format!("{text} \n\n\x1a").into(),
        ];
        for bytes in forms {
            let source = Source::new(name, bytes).unwrap();
            let saved = program.frontend.analyse(&source, clean.request);
            assert_eq!(saved.diagnostics.shown(), clean.diagnostics.shown(), "{name}");
            assert_eq!(
                text_of(Artefact::Tokens, &saved),
                text_of(Artefact::Tokens, &clean),
                "{name}"
            );
        }
    }
}
