//! Runs every program in `testsuite/programs`.
//!
//! A file's name says what must happen: `E0201-E0202-two-slips.ces` raises just those codes, in that
//! order, and a name with no code raises none. A `.pl2` before the extension is a dialect.

use std::path::{Path, PathBuf};

use pl1::render::diagnostics::{self, Style};
use pl1::toolkit::Tree;
use pl1::{Analysis, Artefact, Frontend, Locale, Source};

use crate::{codes, everything, frontend, text_of};

pub(crate) struct Program {
    pub(crate) frontend: Box<dyn Frontend>,
    pub(crate) source: Source,
    pub(crate) expected: Vec<String>,
}

impl Program {
    fn at(path: &Path) -> Program {
        let name = path.file_name().unwrap().to_str().unwrap();
        let dialect = Path::new(path.file_stem().unwrap()).extension().and_then(|it| it.to_str());
        let is_code = |part: &&str| part.len() == 5 && part[1..].parse::<u16>().is_ok();
        Program {
            frontend: frontend(pl1::language_of(path).unwrap().name, dialect),
            source: Source::new(name, std::fs::read(path).unwrap()).unwrap(),
            expected: name.split('-').take_while(is_code).map(String::from).collect(),
        }
    }

    pub(crate) fn all() -> Vec<Program> {
        let entries =
            |folder: PathBuf| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs");
        entries(root).flat_map(entries).map(|path| Program::at(&path)).collect()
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
        let mut snapshot = format!("{}\n", program.source.text().trim_end());
        let mut section =
            |title: &str, body: &str| snapshot += &format!("\n---- {title}\n{}\n", body.trim_end());
        if program.expected.is_empty() {
            let shown = [Artefact::Tokens, Artefact::Parse, Artefact::Ast, Artefact::Symbols];
            for artefact in shown.into_iter().filter(|&artefact| analysis.request.wants(artefact)) {
                section(artefact.name(), &text_of(artefact, &analysis));
            }
        } else {
            for (title, locale) in [("en", Locale::English), ("es", Locale::Spanish)] {
                section(
                    title,
                    &diagnostics::all(&program.source, &analysis.diagnostics, Style::plain(locale)),
                );
            }
        }
        let folder = Path::new("../../snapshots").join(program.frontend.language().name);
        insta::with_settings!({
            snapshot_path => folder, snapshot_suffix => "", prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(program.source.name(), snapshot);
        });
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
