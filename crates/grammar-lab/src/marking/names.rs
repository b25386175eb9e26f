//! Finds the symbols and productions that a student means.

use foldhash::HashMap;
use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Text, spelling, text};

use super::is_empty_word;
use super::typography::{after_arrow, between, plain};

/// The most bytes of a name that is found with no space after it, or with spaces inside.
pub(super) const LONGEST_NAME: usize = 80;

/// The names of one grammar. Its methods take text that is already [`plain`].
pub(super) struct Names<'g> {
    pub(super) grammar: &'g Grammar,
    symbols: HashMap<String, Symbol>,
    /// The terminals of several letters, in lower case. Word capitalises a cell, and Excel `true`.
    uncased: HashMap<String, Symbol>,
    /// The different lengths of the names, longest first.
    lengths: Vec<usize>,
    /// The first production with each head and body.
    productions: HashMap<(usize, &'g [Symbol]), u32>,
}

impl<'g> Names<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Names<'g> {
        let nonterminals = (0..grammar.nonterminals().len()).map(Symbol::Nonterminal);
        let terminals = (0..grammar.terminals().len()).map(Symbol::Terminal);
        let mut symbols = HashMap::default();
        let mut uncased = HashMap::default();
        for symbol in nonterminals.chain(terminals) {
            let name = plain(grammar.name(symbol));
            if matches!(symbol, Symbol::Terminal(_)) && name.chars().count() > 1 {
                uncased.entry(name.to_lowercase()).or_insert(symbol);
            }
            symbols.entry(name).or_insert(symbol);
        }
        let mut lengths: Vec<usize> = symbols.keys().map(String::len).collect();
        lengths.retain(|length| (1..=LONGEST_NAME).contains(length));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let mut productions = HashMap::default();
        for (number, production) in grammar.productions() {
            productions.entry((production.head, &production.body[..])).or_insert(number);
        }
        Names { grammar, symbols, uncased, lengths, productions }
    }

    /// The symbol of exactly this name.
    pub(super) fn exactly(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    /// The symbol of this name, which may be in quotes or angles.
    pub(super) fn symbol(&self, word: &str) -> Option<Symbol> {
        self.exactly(word).or_else(|| self.enclosed(word)).or_else(|| {
            match word.to_lowercase().as_str() {
                // A Spanish Excel translates these two.
                "verdadero" if !self.uncased.contains_key("verdadero") => self.uncased.get("true"),
                "falso" if !self.uncased.contains_key("falso") => self.uncased.get("false"),
                lower => self.uncased.get(lower),
            }
            .copied()
        })
    }

    fn enclosed(&self, word: &str) -> Option<Symbol> {
        if let Some(name) = between(word, "<", ">").filter(|name| name.trim() == *name) {
            return self.exactly(&name.replace(' ', "_"));
        }
        let name = ["\"", "'", "`"].iter().find_map(|quote| between(word, quote, quote))?;
        self.exactly(name)
    }

    pub(super) fn nonterminal(&self, word: &str) -> Option<usize> {
        let word = word.trim();
        let respelt = || self.exactly(&word.replace(' ', "_").replace('"', "''").replace('`', "'"));
        match self.symbol(word).or_else(respelt)? {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        }
    }

    /// The end of the input has several names, unless the grammar uses them.
    pub(super) fn terminal(&self, word: &str) -> Option<usize> {
        const ENDS: [&str; 8] = ["#", "┤", "⊣", "⊥", "eof", "<eof>", "$end", "fdf"];
        let word = word.trim();
        match self.symbol(word) {
            Some(Symbol::Terminal(terminal)) => Some(terminal),
            Some(Symbol::Nonterminal(_)) => None,
            None => {
                let is_end = ENDS.iter().any(|end| end.eq_ignore_ascii_case(word));
                let is_glossed =
                    word.strip_prefix('$').is_some_and(|it| it.trim().starts_with('('));
                (is_end || is_glossed).then_some(Grammar::END)
            }
        }
    }

    /// Windows-1252 has no λ, so a file that is saved in it has `?` instead.
    pub(super) fn is_empty_word(&self, word: &str) -> bool {
        self.exactly(word).is_none() && (word == "?" || is_empty_word(word))
    }

    /// The symbols of a body, with or without spaces between them. The error is the unknown word.
    pub(super) fn body<'t>(&self, text: &'t str) -> Result<Vec<Symbol>, &'t str> {
        let mut symbols = Vec::new();
        let mut rest = text.trim();
        let mut word = "";
        let mut is_new_word = true;
        while !rest.is_empty() {
            if is_new_word {
                word = rest.split(char::is_whitespace).next().unwrap_or(rest);
            }
            let piece = self.first_symbol(rest);
            let is_whole_word = is_new_word && piece.is_none_or(|(_, length)| length < word.len());
            let length = match (is_whole_word.then(|| self.symbol(word)).flatten(), piece) {
                (Some(symbol), _) => {
                    symbols.push(symbol);
                    word.len()
                }
                _ if is_whole_word && self.is_empty_word(word) => word.len(),
                (None, Some((symbol, length))) => {
                    symbols.push(symbol);
                    length
                }
                (None, None) => return Err(word),
            };
            is_new_word = rest[length..].starts_with(char::is_whitespace);
            rest = rest[length..].trim_start();
        }
        Ok(symbols)
    }

    /// The symbol with the longest name that starts `text`, and the length of that name.
    fn first_symbol(&self, text: &str) -> Option<(Symbol, usize)> {
        let enclosed = || {
            let closer = match text.bytes().next()? {
                b'<' => b'>',
                quote @ (b'"' | b'\'') => quote,
                _ => return None,
            };
            let length = text.bytes().skip(1).take(LONGEST_NAME).position(|it| it == closer)? + 2;
            Some((self.exactly(&text[..length]).or(self.enclosed(&text[..length]))?, length))
        };
        let bare = |&length: &usize| Some((self.exactly(text.get(..length)?)?, length));
        enclosed().or_else(|| self.lengths.iter().find_map(bare))
    }

    /// The head of `A -> x y`, and the text of its body.
    pub(super) fn split_rule<'t>(&self, text: &'t str) -> Option<(usize, &'t str)> {
        const LONGEST_HEAD: usize = 2 * crate::errors::LONGEST_HEAD;
        let places = text.char_indices().take(LONGEST_HEAD).filter(|&(_, c)| !c.is_whitespace());
        places.into_iter().find_map(|(at, _)| {
            // Windows-1252 has no arrow either.
            let body = after_arrow(&text[at..]).or(text[at..].strip_prefix(['?', ':', '=']))?;
            Some((self.nonterminal(&text[..at])?, body.trim()))
        })
    }

    /// The production of `head` with this body.
    pub(super) fn alternative(&self, head: usize, body: &str) -> Option<u32> {
        // Excel saves ε as `e`.
        let is_epsilon = body == "e" && self.exactly(body).is_none();
        let body = if is_epsilon { Vec::new() } else { self.body(body).ok()? };
        self.productions.get(&(head, &body[..])).copied()
    }

    /// The production that is written out as `A -> x y`.
    pub(super) fn production(&self, text: &str) -> Option<u32> {
        let (head, body) = self.split_rule(text)?;
        self.alternative(head, body)
    }

    /// The production that is named as in `3`, `(3)` or `P3`.
    pub(super) fn numbered(&self, text: &str) -> Option<u32> {
        let text = text.trim();
        let text = between(text, "(", ")").or(between(text, "[", "]")).unwrap_or(text);
        let text = text.strip_prefix(['p', 'P', 'r', 'R', '#']).unwrap_or(text);
        // A spreadsheet may show a number with decimals.
        let digits = match text.split_once(['.', ',', ')', ':']) {
            Some((whole, decimals)) if decimals.bytes().all(|it| it == b'0') => whole,
            _ => text,
        };
        let number = digits.trim().parse().ok().filter(|&it| self.grammar.get(it).is_some())?;
        Some(self.first_alike(number))
    }

    /// A production that a grammar repeats goes by its first number.
    pub(super) fn first_alike(&self, number: u32) -> u32 {
        let production = &self.grammar[number];
        self.productions.get(&(production.head, &production.body[..])).copied().unwrap_or(number)
    }
}

pub(super) fn not_a_nonterminal(name: &str, grammar: &Grammar) -> Text {
    let problem = text!(
        "{} is not a nonterminal of the grammar",
        "{} no es un no terminal de la gramática",
        Text::code(name)
    );
    with_hint(problem, spelling::suggest(name, grammar.nonterminals()))
}

pub(super) fn not_a_terminal(name: &str, grammar: &Grammar) -> Text {
    let problem = text!(
        "{} is not a terminal of the grammar",
        "{} no es un terminal de la gramática",
        Text::code(name)
    );
    let hint = if is_empty_word(name) {
        Some(text!(
            "an empty body goes under the terminals of its head's FOLLOW",
            "un cuerpo vacío va bajo los terminales del FOLLOW de su parte izquierda"
        ))
    } else {
        spelling::suggest(name, grammar.terminals())
    };
    with_hint(problem, hint)
}

pub(super) fn not_a_production(text: &str) -> Text {
    text!(
        "{} is not a production of the grammar",
        "{} no es una producción de la gramática",
        Text::code(text)
    )
}

fn with_hint(problem: Text, hint: Option<Text>) -> Text {
    match hint {
        Some(hint) => text!("{problem}: {hint}", "{problem}: {hint}"),
        None => problem,
    }
}
