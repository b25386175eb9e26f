//! Tokens, and their codes in the tokens file.

use crate::tables::Id;

/// A terminal, spelt as in the grammar: a keyword, a sign, `id`, `ent`, `real`, `cad` or `eof`.
pub(crate) type Terminal = &'static str;

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) terminal: Terminal,
    pub(crate) line: usize,
    /// The entry of a name.
    pub(crate) id: Option<Id>,
}

/// The keywords and operators that a group may lack. Leaving out `while` leaves out `do` too, and leaving out
/// `switch` leaves out `case` and `default`.
pub const OPTIONAL: &[&str] = &[
    "else", "while", "do", "for", "switch", "break", "true", "false", "++", "--", "+=", "-=", "*=",
    "/=", "%=", "&=", "|=", "+", "-", "*", "/", "%", "==", "!=", "<", ">", "<=", ">=", "&&", "||",
    "!",
];

/// Each code with the terminals that share it. The attribute is the place in the list, from 1.
const CODES: &[(&str, &[Terminal])] = &[
    ("tipo", &["int", "float", "boolean", "string", "void"]),
    ("palRes", &["let", "function", "return", "read", "write", "if", "else", "while", "do", "for"]),
    ("palSwitch", &["switch", "case", "default", "break"]),
    ("cteLog", &["false", "true"]),
    ("opArit", &["+", "-", "*", "/", "%"]),
    ("opRel", &["==", "!=", "<", ">", "<=", ">="]),
    ("opLog", &["&&", "||", "!"]),
    ("opAsig", &["=", "+=", "-=", "*=", "/=", "%=", "&=", "|="]),
    ("opIncr", &["++", "--"]),
    ("abrePar", &["("]),
    ("cierraPar", &[")"]),
    ("abreLlave", &["{"]),
    ("cierraLlave", &["}"]),
    ("coma", &[","]),
    ("puntoComa", &[";"]),
    ("dosPuntos", &[":"]),
];

/// The keyword or sign that is spelt `lexeme`.
pub(crate) fn fixed(lexeme: &str) -> Option<Terminal> {
    CODES.iter().flat_map(|(_, terminals)| *terminals).copied().find(|&terminal| terminal == lexeme)
}

/// The code and the attribute of a keyword or a sign.
pub(crate) fn code(terminal: Terminal) -> (&'static str, String) {
    for &(code, terminals) in CODES {
        if let Some(place) = terminals.iter().position(|&other| other == terminal) {
            let attribute =
                if terminals.len() == 1 { String::new() } else { (place + 1).to_string() };
            return (code, attribute);
        }
    }
    (terminal, String::new())
}

/// The optional terminals in `without`, and those that are of no use without them.
pub(crate) fn missing_terminals(without: &[&str]) -> Vec<Terminal> {
    let mut missing: Vec<_> =
        OPTIONAL.iter().copied().filter(|terminal| without.contains(terminal)).collect();
    if missing.contains(&"switch") {
        missing.extend(["case", "default"]);
    }
    if missing.contains(&"while") {
        missing.push("do");
    }
    missing
}
