//! Each limit, from both sides. A test's thread has a small stack, which is part of the test.

use pl1::toolkit::MAX_SHOWN;
use pl1::{Artefact, Request, Severity, Source};

use crate::running::outcome;
use crate::{codes, everything, frontend, text_of};

/// Ways to write large programs in one language. `@` is where the repeated part goes.
struct Shapes {
    language: &'static str,
    /// A program, what opens a level, the innermost part, and what closes a level.
    nests: &'static [[&'static str; 4]],
    /// A program, and an item of a list in it.
    lists: &'static [[&'static str; 2]],
    /// The levels that those programs have of their own.
    own_depth: usize,
    /// A program, and a wrong statement.
    wrong: [&'static str; 2],
}

const SHAPES: &[Shapes] = &[
    Shapes {
        language: "ces",
        nests: &[
            ["vacio principal() { escribeEnt(@); }", "1 && 1 == 1 < 1 + 1 * (", "1", ")"],
            ["vacio principal() { escribeEnt(@); }", "!", "1", ""],
            ["entero f(entero n) { devuelve @; } vacio principal() {}", "f(", "1", ")"],
            ["vacio principal() { @ }", "mientras (0) {", "", "}"],
            ["vacio principal() { @ }", "si (1) ", "escribe();", ""],
            ["vacio principal() { @ }", "alternativas (1) { caso 1: ", "escribe();", " corte; }"],
        ],
        lists: &[
            ["vacio principal() { escribeEnt(1@); }", "+1"],
            ["vacio principal() { @ }", "1;"],
            ["vacio principal() { si (0) {} @ }", "sino si (0) {}"],
        ],
        own_depth: 1,
        wrong: ["vacio principal() { entero n;\n@ }", "n = ;\n"],
    },
    Shapes {
        language: "micro",
        nests: &[["inicio escribir(@); fin", "1 + (", "1", ")"]],
        lists: &[
            ["inicio escribir(1@); fin", "+1"],
            ["inicio escribir(1@); fin", ",1"],
            ["inicio @ fin", "a := 1;"],
        ],
        own_depth: 0,
        wrong: ["inicio\n@ fin", "n := ;\n"],
    },
    Shapes {
        language: "lamport",
        nests: &[
            ["program P process M; begin print(@); end", "true or true and true == (", "true", ")"],
            ["program P process M; begin print(@); end", "1 + 1 * (", "1", ")"],
            ["program P process M; begin print(@); end", "not ", "true", ""],
            ["program P process M; begin print(@); end", "-", "1", ""],
            ["program P process M; begin @ end", "if true then begin ", "join;", " end"],
            ["program P process M; begin @ end", "<< ", "join;", " >>"],
            ["program P process M; begin @ end", "cobegin ", "join;", " coend"],
            ["program P process M; begin @ end", "for i := 1 to 1 do begin ", "join;", " end"],
        ],
        lists: &[
            ["program P process M; begin print(1@); end", "+1"],
            ["program P process M; begin print(true@); end", "==true"],
            ["program P process M; begin @ end", "join;"],
        ],
        own_depth: 1,
        wrong: ["program P process M; begin\n@ end", "n := ;\n"],
    },
    Shapes {
        language: "jspdl",
        nests: &[
            ["x = @;", "1 % (", "1", ")"],
            ["function f int(int n) { return n; } x = @;", "f(", "1", ")"],
            ["@", "if (true) {", "", "}"],
            ["@", "do {", "", "} while (false);"],
        ],
        lists: &[["x = 1@;", "%1"], ["@", "x = 1;"], ["function f() { @ }", "++x;"]],
        own_depth: 0,
        wrong: ["@", "n = ;\n"],
    },
];

fn program(frame: &str, middle: &str) -> Source {
    Source::new("large", frame.replace('@', middle)).unwrap()
}

#[test]
fn nesting_stops_at_256() {
    for shapes in SHAPES {
        let frontend = frontend(shapes.language, None);
        for [frame, open, inside, close] in shapes.nests {
            for (depth, expected) in [(256, &[][..]), (257, &["E0102"]), (100_000, &["E0102"])] {
                let levels = depth - shapes.own_depth;
                let source = program(
                    frame,
                    &[&open.repeat(levels), *inside, &close.repeat(levels)].concat(),
                );
                let request = if depth > 257 { Request::default() } else { everything(&*frontend) };
                assert_eq!(
                    codes(&frontend.analyse(&source, request)),
                    expected,
                    "{depth} of {open}"
                );
            }
        }
    }
}

#[test]
fn a_list_of_100_000_is_not_nesting() {
    for shapes in SHAPES {
        let frontend = frontend(shapes.language, None);
        for [frame, item] in shapes.lists {
            let source = program(frame, &item.repeat(100_000));
            let analysis = frontend.analyse(&source, Request::default().emit([Artefact::Ast]));
            assert_eq!(codes(&analysis), [""; 0], "{item}");
            assert!(text_of(Artefact::Ast, &analysis).lines().count() > 100_000);
        }
    }
}

#[test]
fn the_deepest_and_the_longest_programs_run() {
    for shapes in SHAPES {
        let (frontend, levels) = (frontend(shapes.language, None), 256 - shapes.own_depth);
        let nests = shapes.nests.iter().map(|[frame, open, inside, close]| {
            (open, program(frame, &[&open.repeat(levels), *inside, &close.repeat(levels)].concat()))
        });
        let lists =
            shapes.lists.iter().map(|[frame, item]| (item, program(frame, &item.repeat(100_000))));
        for (part, source) in nests.chain(lists) {
            // The second remainder from the inside of this nest is by `1 % 1`.
            let expected = (*part == "1 % (").then_some("E0302");
            assert_eq!(outcome(&*frontend, source.text(), None).1.as_deref(), expected, "{part}");
        }
    }
}

#[test]
fn every_artefact_grows_in_step_with_a_list() {
    for shapes in SHAPES {
        let frontend = frontend(shapes.language, None);
        for [frame, item] in shapes.lists {
            let [short, long] = [200, 2000].map(|count| program(frame, &item.repeat(count)));
            let [short, long] =
                [&short, &long].map(|source| frontend.analyse(source, everything(&*frontend)));
            for &artefact in frontend.language().artefacts {
                let [short, long] =
                    [&short, &long].map(|analysis| text_of(artefact, analysis).len());
                assert!(long <= 12 * short, "{artefact:?} of {item}: {short} then {long}");
            }
        }
    }
}

#[test]
fn errors_past_100_are_counted() {
    for Shapes { language, wrong: [frame, statement], .. } in SHAPES {
        let frontend = frontend(language, None);
        for (count, omitted) in [(100, 0), (101, 1), (5000, 4900)] {
            let source = program(frame, &statement.repeat(count));
            let diagnostics = frontend.analyse(&source, Request::default()).diagnostics;
            assert_eq!(
                (diagnostics.shown().len(), diagnostics.omitted(Severity::Error)),
                (MAX_SHOWN, omitted)
            );
        }
    }
}
