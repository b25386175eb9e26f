//! Decides which symbols the words stand for, knowing all the heads.

use foldhash::HashSet;

use super::letters::{self, is_glued};
use super::rules::Stretch;
use super::words::{Form, Word};
use crate::Notation;
use crate::read::draft::Mention;

pub(super) const EMPTY: &[&str] = &[
    "ε", "λ", "%empty", "lambda", "Lambda", "LAMBDA", "epsilon", "Epsilon", "EPSILON", "eps",
    "lambd",
];
/// The same in angles.
const EMPTY_IN_ANGLES: [&str; 5] = ["empty", "vacío", "vacio", "vacía", "vacia"];

pub(super) struct Naming<'a> {
    notation: Notation,
    pub(super) heads: HashSet<&'a str>,
    /// The heads in angles whose name is also that of a terminal, and so keep their angles.
    in_angles: HashSet<&'a str>,
    /// The terminals in quotes whose name is also that of a head, and so keep their quotes.
    in_quotes: HashSet<&'a str>,
    has_letter_heads: bool,
}

impl<'a> Naming<'a> {
    pub(super) fn new(stretches: &[Stretch<'_, 'a>], notation: Notation) -> Self {
        let heads_in = |form| -> HashSet<&str> {
            stretches.iter().filter(|it| it.head.form == form).map(|it| it.head.text).collect()
        };
        let (angled, quoted) = (heads_in(Form::Angled), heads_in(Form::Quoted));
        let heads: HashSet<&str> = stretches.iter().map(|it| it.head.text).collect();
        let written_as = |form| {
            let words = stretches.iter().flat_map(|it| it.rest);
            words.filter(move |word| word.form == form).map(|word| word.text)
        };
        let in_quotes: HashSet<&str> = written_as(Form::Quoted)
            .filter(|it| heads.contains(it) && !quoted.contains(it))
            .filter(|_| notation != Notation::Grammophone)
            .collect();
        // Where EBNF quotes its terminals, a bare name is a nonterminal that lost its angles.
        let in_angles = if notation == Notation::Ebnf && written_as(Form::Quoted).next().is_some() {
            HashSet::default()
        } else {
            let bare = written_as(Form::Name).filter(|it| angled.contains(it));
            bare.chain(in_quotes.iter().copied()).collect()
        };
        let has_letter_heads = letters::are_heads(stretches);
        Naming { notation, heads, in_angles, in_quotes, has_letter_heads }
    }

    /// Whether `word` should have a rule: it is in angles, or like `aSb` among spaced symbols.
    pub(super) fn promises_a_rule(&self, word: &Word) -> bool {
        let may_lack_spaces = self.has_letter_heads && self.notation != Notation::Letters;
        match word.form {
            Form::Angled => true,
            Form::Name => may_lack_spaces && is_glued(word.text, |it| self.heads.contains(it)),
            _ => false,
        }
    }

    /// Whether `word` stands for the empty string.
    pub(super) fn is_empty(&self, word: &Word) -> bool {
        // In Grammophone's notation `lambda` is a name like any other.
        let is_name = self.notation == Notation::Grammophone && word.text.is_ascii();
        let is_spelt_so = match word.form {
            Form::Quoted => false,
            Form::Angled if EMPTY_IN_ANGLES.contains(&word.text) => true,
            _ => EMPTY.contains(&word.text) && !is_name,
        };
        word.text.is_empty() || (is_spelt_so && !self.heads.contains(word.text))
    }

    /// A name has no spaces, so that every notation can write it.
    pub(super) fn mention(&self, word: &Word) -> Mention {
        let name = word.text.trim().replace(char::is_whitespace, "_");
        let name = match word.form {
            Form::Angled if self.in_angles.contains(word.text) => format!("<{name}>"),
            Form::Quoted if self.in_quotes.contains(word.text) || name == "lambda" => {
                format!("'{name}'")
            }
            _ => name,
        };
        Mention { name, span: word.span }
    }

    pub(super) fn symbols(&self, word: &Word<'a>) -> Vec<Mention> {
        let is_head = |name: &str| self.heads.contains(name);
        // `E-T` is a subtraction, and `if-part` is a name.
        let is_subtraction = self.notation != Notation::Lines
            && !is_head(word.text)
            && word.text.split('-').any(is_head);
        let parts: Vec<&str> = match word.form {
            _ if self.is_empty(word) => Vec::new(),
            Form::Name if self.notation == Notation::Letters => letters::split(word.text, is_head),
            Form::Name if is_subtraction => {
                word.text.split('-').flat_map(|part| ["-", part]).skip(1).collect()
            }
            _ => vec![word.text],
        };
        parts.into_iter().map(|text| self.mention(&Word { text, ..*word })).collect()
    }
}
