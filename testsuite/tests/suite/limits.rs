//! Each limit, from both sides. A test's thread has a small stack, which is part of the test.

use pl1::toolkit::MAX_SHOWN;
use pl1::{Artefact, Request, Severity, Source};

use crate::running::outcome;
use crate::{codes, everything, frontend, text_of};

/// Ways to write large programs in one language. `@` is where the repeated part goes.
struct Shapes {
    /// With its dialect after a space, unless that is the default one.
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

/// A system that does nothing but these actions.
macro_rules! sdl {
    ($actions:literal) => {
        concat!(
            "SYSTEM s; BLOCK b; PROCESS p; START; ",
            $actions,
            " STOP; ENDPROCESS; ENDBLOCK; ENDSYSTEM;"
        )
    };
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
        language: "lamport scd",
        nests: &[
            ["var b : boolean; begin b := @ end", "true or true and true = (", "true", ")"],
            ["var v : array[0..1] of 0..1; begin v[0] := @ end", "0 + 0 * v[", "0", "]"],
            [
                "function f(n : 0..1) : 0..1; begin return n end begin sleep @ end",
                "1 * f(",
                "1",
                ")",
            ],
            ["var b : boolean; begin b := @ end", "not ", "true", ""],
            ["begin @ end", "if true then ", "null", ""],
            ["begin @ end", "< ", "null", " >"],
            ["begin @ end", "cobegin ", "null", " coend"],
            ["begin @ end", "for i := 1 to 1 do ", "null", ""],
            ["begin @ end", "select for i := 1 to 1 when true do ", "null", " end\n"],
        ],
        lists: &[
            ["begin print(1@) end", "+1"],
            ["begin @ end", "null;"],
            ["begin select when true do @ end end", " when false do"],
        ],
        own_depth: 2,
        wrong: ["begin\n@ end", "n := ;\n"],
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
    Shapes {
        language: "sdl",
        nests: &[
            [sdl!("WRITE @;"), "1 + 1 * (", "1", ")"],
            [sdl!("WRITE @;"), "True OR True AND True = (", "True", ")"],
            [sdl!("WRITE @;"), "NOT ", "True", ""],
            [sdl!("WRITE @;"), "IF True THEN 1 ELSE ", "1", " FI"],
            [sdl!("WRITE @;"), "SubString(", "'a'", ", 1, 1)"],
            [sdl!("@"), "DECISION 1; (1): ", "", "ENDDECISION;"],
        ],
        lists: &[
            [sdl!("WRITE 1@;"), "+1"],
            [sdl!("WRITE True@;"), "=True"],
            [sdl!("@"), "TASK 'a';"],
            [sdl!("DECISION ANY; @ ENDDECISION;"), "():"],
            [concat!("MACRODEFINITION m; +1 ENDMACRO;", sdl!("WRITE 1@;")), " MACRO m;"],
        ],
        own_depth: 2,
        wrong: [sdl!("\n@"), "TASK n := ;\n"],
    },
];

fn frontend_of(language: &str) -> Box<dyn pl1::Frontend> {
    let mut words = language.split(' ');
    frontend(words.next().unwrap(), words.next())
}

fn program(frame: &str, middle: &str) -> Source {
    Source::new("large", frame.replace('@', middle)).unwrap()
}

#[test]
fn nesting_stops_at_256() {
    for shapes in SHAPES {
        let frontend = frontend_of(shapes.language);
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
        let frontend = frontend_of(shapes.language);
        for [frame, item] in shapes.lists {
            let source = program(frame, &item.repeat(100_000));
            let analysis = frontend.analyse(&source, Request::default().emit([Artefact::Ast]));
            assert_eq!(codes(&analysis), [""; 0], "{item}");
            assert!(text_of(Artefact::Ast, &analysis).lines().count() > 100_000);
        }
    }
}

/// The tests of simulators run SDL's.
#[test]
fn the_deepest_and_the_longest_programs_run() {
    for shapes in SHAPES.iter().filter(|shapes| shapes.language != "sdl") {
        let (frontend, levels) = (frontend_of(shapes.language), 256 - shapes.own_depth);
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
        let frontend = frontend_of(shapes.language);
        for [frame, item] in shapes.lists {
            let [short, long] = [200, 2000].map(|count| program(frame, &item.repeat(count)));
            let [short, long] =
                [&short, &long].map(|source| frontend.analyse(source, everything(&*frontend)));
            for &artefact in frontend.artefacts() {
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
        let frontend = frontend_of(language);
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

/// The codes of an SDL text with `count` links. `#` is a link's number, and `@` in it the next one's.
fn codes_of_chain(frame: &str, link: &str, count: usize) -> Vec<String> {
    let numbered =
        |it: usize| link.replace('#', &it.to_string()).replace('@', &(it + 1).to_string());
    let links: String = (0..count).map(numbered).collect();
    let (source, frontend) =
        (program(&frame.replace('#', &count.to_string()), &links), frontend("sdl", None));
    codes(&frontend.analyse(&source, everything(&*frontend)))
}

#[test]
fn sdl_definitions_and_macros_stand_on_one_another_64_deep() {
    let macros = concat!("@ MACRODEFINITION m#; ENDMACRO;", sdl!("MACRO m0;"));
    for (frame, link, code) in [
        (macros, "MACRODEFINITION m#; MACRO m@; ENDMACRO;", "E5104"),
        ("SYSTEM s; @ SYNONYM n# = 0; ENDSYSTEM;", "SYNONYM n# = n@;", "E5217"),
        (
            "SYSTEM s; @ SYNTYPE t# = Real ENDSYNTYPE; ENDSYSTEM;",
            "SYNTYPE t# = t@ ENDSYNTYPE;",
            "E5217",
        ),
        ("SYSTEM s; SIGNAL a; @ SIGNALLIST l# = a; ENDSYSTEM;", "SIGNALLIST l# = (l@);", "E5217"),
    ] {
        for (count, expected) in [(63, &[][..]), (64, &[code]), (5000, &[code])] {
            assert_eq!(codes_of_chain(frame, link, count), expected, "{count} of {link}");
        }
    }
}

#[test]
fn what_doubles_at_each_level_of_sdl_is_refused_once() {
    let macros = concat!("@ MACRODEFINITION m# FPAR a; ENDMACRO;", sdl!("MACRO m0(x);"));
    let sorts = "SYSTEM s; @ SYNTYPE t# = Real ENDSYNTYPE; ENDSYSTEM;";
    for (frame, link, code) in [
        (macros, "MACRODEFINITION m# FPAR a; MACRO m@(a); MACRO m@(a); ENDMACRO;", "E5104"),
        (macros, "MACRODEFINITION m# FPAR a; MACRO m@(a%a); ENDMACRO;", "E5104"),
        (sorts, "NEWTYPE t# STRUCT a, b t@ ENDNEWTYPE;", "E5217"),
    ] {
        assert_eq!(codes_of_chain(frame, link, 60), [code], "{link}");
    }
}

/// Past a mebibyte, a second thread scans for as long as it finds nothing wrong.
#[test]
fn a_large_program_has_its_errors_wherever_they_are() {
    let (frontend, statement) = (frontend("micro", None), "total := 1000 + 100;\n");
    let count = (1 << 20) / statement.len() + 1000;
    for before in [0, 682, 683, count / 2, count] {
        for (slip, expected) in
            [("", &[][..]), ("a := 1 ? 2;\n", &["E0001"]), ("a := ;\n", &["E0101"])]
        {
            let body =
                [&statement.repeat(before), slip, &statement.repeat(count - before)].concat();
            let source = program("inicio\n@fin", &body);
            let analysis = frontend.analyse(&source, Request::default());
            assert_eq!(codes(&analysis), expected);
            assert!(
                analysis
                    .diagnostics
                    .errors()
                    .all(|it| source.position(it.span).line as usize == before + 2)
            );
        }
    }
}
