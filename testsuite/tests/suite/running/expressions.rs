//! Generated statements are worked out here as they are written, and must print the same when run.

use fastrand::Rng;

use super::outcome;
use crate::frontend;

/// How one language writes integer programs. Its variables are the locals `a` and `b` and the global `g`;
/// `mix(p, q)` adds 1 to `g` and gives `p * 3 + q`.
struct Notation {
    language: (&'static str, Option<&'static str>),
    wrap: fn(i64) -> i64,
    largest: i64,
    /// `@` is where the statements go.
    frame: &'static str,
    operators: &'static [&'static str],
    assignments: &'static [&'static str],
    /// If there is an `x++`, what it adds to the old value to give its own.
    increment: Option<i64>,
    /// Prints `@` and ends the line.
    print: &'static str,
}

const CES: Notation = Notation {
    language: ("ces", None),
    wrap: |value| (value as i32).into(),
    largest: i32::MAX as i64,
    frame: "entero g; entero mix(entero p, entero q) { g += 1; devuelve p * 3 + q; }
            vacio principal() { entero a, b; @ }",
    operators: &["+", "*", "+", "*", "<", "==", "&&"],
    assignments: &["=", "+="],
    increment: Some(0),
    print: "escribeEnt(@);",
};

const CES_PL2: Notation = Notation {
    language: ("ces", Some("pl2")),
    wrap: |value| (value as i16).into(),
    largest: i16::MAX as i64,
    increment: Some(1),
    ..CES
};

const JSPDL: Notation = Notation {
    language: ("jspdl", Some("2022")),
    frame: "let g int; function mix int(int p, int q) { g += 1; return p * 3 + q; }
            function main() { let a int; let b int; @ } main();",
    operators: &["+", "-", "*", "/", "%"],
    assignments: &["=", "+=", "-=", "*="],
    increment: Some(0),
    print: "print @; print '\\n';",
    ..CES_PL2
};

const LAMPORT: Notation = Notation {
    language: ("lamport", None),
    frame: "program P var g : integer;
            function mix(p : integer, q : integer) : integer; begin g := g + 1; return p * 3 + q; end
            process M; var a : integer; var b : integer; begin @ end",
    operators: JSPDL.operators,
    assignments: &[":="],
    increment: None,
    print: "print(@);",
    ..CES
};

const NAMES: [&str; 3] = ["a", "b", "g"];

struct Writer<'n> {
    notation: &'n Notation,
    random: Rng,
    values: [i64; 3],
}

impl Writer<'_> {
    fn apply(&self, left: i64, operator: &str, right: i64) -> Option<i64> {
        let exact = match operator {
            "+" | "+=" => left + right,
            "-" | "-=" => left - right,
            "*" | "*=" => left * right,
            "/" => left.checked_div(right)?,
            "%" => left.checked_rem(right)?,
            "<" => (left < right).into(),
            "<=" => (left <= right).into(),
            ">" => (left > right).into(),
            ">=" => (left >= right).into(),
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "&&" => (left != 0 && right != 0).into(),
            _ => right,
        };
        Some((self.notation.wrap)(exact))
    }

    fn add_one(&mut self, variable: usize) {
        self.values[variable] = (self.notation.wrap)(self.values[variable] + 1);
    }

    fn expression(&mut self, depth: u32) -> (String, i64) {
        let variable = self.random.usize(..NAMES.len());
        let (name, old) = (NAMES[variable], self.values[variable]);
        match (self.random.u32(..if depth == 0 { 4 } else { 12 }), self.notation.increment) {
            (0, _) => {
                let largest = self.notation.largest;
                let value = self.random.choice([0, 1, 2, 7, largest / 3, largest]).unwrap();
                (value.to_string(), value)
            }
            (1, Some(added)) => {
                self.add_one(variable);
                (format!("{name}++"), (self.notation.wrap)(old + added))
            }
            (1..4, _) => (name.into(), old),
            (4 | 5, _) => {
                let ((first, p), (second, q)) =
                    (self.expression(depth - 1), self.expression(depth - 1));
                self.add_one(2);
                (format!("mix({first}, {second})"), (self.notation.wrap)(p * 3 + q))
            }
            _ => self.chain(depth - 1),
        }
    }

    /// One operator throughout, so that precedence plays no part.
    fn chain(&mut self, depth: u32) -> (String, i64) {
        let operator = *self.random.choice(self.notation.operators).unwrap();
        let (mut text, mut value) = self.expression(depth);
        for _ in 0..self.random.u32(1..4) {
            let before = self.values;
            let (operand, right) = self.expression(depth);
            let result = self.apply(value, operator, right);
            let is_skipped = operator == "&&" && value == 0;
            if is_skipped || result.is_none() {
                self.values = before;
            }
            if let Some(result) = result {
                (text, value) = (format!("{text} {operator} {operand}"), result);
            }
        }
        (format!("({text})"), value)
    }

    /// An assignment and a print of its target, and what that prints.
    fn assignment(&mut self) -> (String, String) {
        let variable = self.random.usize(..NAMES.len());
        let (name, old) = (NAMES[variable], self.values[variable]);
        let operator = *self.random.choice(self.notation.assignments).unwrap();
        let (text, value) = self.expression(3);
        self.values[variable] = self.apply(old, operator, value).unwrap();
        let print = self.notation.print.replace('@', name);
        (format!("{name} {operator} {text}; {print}\n"), format!("{}\n", self.values[variable]))
    }
}

fn assert_prints(notation: &Notation, statements: &str, expected: String) {
    let (language, dialect) = notation.language;
    let text = notation.frame.replace('@', statements);
    assert_eq!(outcome(&*frontend(language, dialect), &text, None), (expected, None), "{text}");
}

#[test]
fn integers_behave_as_rust_s_do_in_each_width() {
    for notation in [&CES, &CES_PL2, &JSPDL, &LAMPORT] {
        for seed in 0..150 {
            let mut writer = Writer { notation, random: Rng::with_seed(seed), values: [0; 3] };
            // In a short program, some local is often never incremented, and is then used in place.
            let (statements, expected): (String, String) =
                (0..=seed % 5).map(|_| writer.assignment()).unzip();
            assert_prints(notation, &statements, expected);
        }
    }
}

#[test]
fn comparisons_hold_at_the_edges_as_values_and_as_conditions() {
    let writer = Writer { notation: &LAMPORT, random: Rng::with_seed(0), values: [0; 3] };
    let edges = [i32::MIN, 0, 1, i32::MAX];
    for operator in ["<", "<=", ">", ">=", "==", "!="] {
        let (mut statements, mut expected) = (String::new(), String::new());
        for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
            let holds = writer.apply(a.into(), operator, b.into()) == Some(1);
            for test in [
                format!("a {operator} b"),
                format!("a {operator} {b}"),
                format!("{a} {operator} b"),
            ] {
                statements += &format!(
                    "a := {a}; b := {b}; print({test}, not {test});
                     if {test} then begin print(true); end else begin print(false); end\n"
                );
                expected += &format!("{holds}{}\n{holds}\n", !holds);
            }
        }
        assert_prints(&LAMPORT, &statements, expected);
    }
}
