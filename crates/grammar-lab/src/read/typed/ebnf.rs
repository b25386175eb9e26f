//! The bodies of EBNF: `{ }`, `[ ]`, `( )`, `*`, `+`, `?` and `uno de`.
//!
//! The same marks are terminals in most languages, so a mark that does nothing where it stands is
//! taken for a terminal, with a warning.

use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, Span, Text, text};

use super::naming::Naming;
use super::parts::{Bodies, Parts};
use super::rules::Stretch;
use super::words::{Form, Gap, Word};
use crate::errors::{DEEPEST_PART, GrammarError};
use crate::read::draft::Mention;

const BRACKETS: [(&str, &str); 3] = [("{", "}"), ("[", "]"), ("(", ")")];

pub(super) fn closer_of(word: &Word) -> Option<&'static str> {
    BRACKETS.iter().find(|(opener, _)| word.is(opener)).map(|&(_, closer)| closer)
}

pub(super) fn is_closer(word: &Word) -> bool {
    BRACKETS.iter().any(|(_, closer)| word.is(closer))
}

pub(super) fn is_postfix(word: &Word) -> bool {
    word.is("*") || word.is("+") || word.is("?")
}

pub(super) fn is_mark(word: &Word) -> bool {
    closer_of(word).is_some() || is_closer(word) || is_postfix(word)
}

/// The words that follow `uno de` or `one of`.
pub(super) fn after_one_of<'w, 'a>(words: &'w [Word<'a>]) -> Option<&'w [Word<'a>]> {
    let [first, second, rest @ ..] = words else { return None };
    let phrases = [("uno", "de"), ("una", "de"), ("one", "of")];
    phrases.iter().any(|(one, of)| first.is_name(one) && second.is_name(of)).then_some(rest)
}

/// How the writer types the terminals that are not names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Punctuation {
    /// In quotes, marks of EBNF included. So a bare mark is never a terminal.
    Quoted,
    /// As they are, like `;`. So a bare mark may be one too.
    Bare,
    /// By names such as `COMA`, or the grammar does not tell.
    Unseen,
}

impl Punctuation {
    pub(super) fn of(stretches: &[Stretch]) -> Punctuation {
        let mut words = stretches.iter().flat_map(|it| it.rest);
        let is_quoted_mark = |word: &Word| {
            word.form == Form::Quoted && is_mark(&Word { form: Form::Operator, ..*word })
        };
        if words.clone().any(is_quoted_mark) {
            Punctuation::Quoted
        } else if words.any(|word| word.form == Form::Operator && !is_mark(word)) {
            Punctuation::Bare
        } else {
            Punctuation::Unseen
        }
    }
}

pub(super) struct Reader<'r, 'w, 'a> {
    pub(super) rest: &'w [Word<'a>],
    pub(super) punctuation: Punctuation,
    pub(super) naming: &'r Naming<'a>,
    pub(super) parts: &'r mut Parts,
    /// The first mark that was taken for a terminal.
    pub(super) idle_mark: &'r mut Option<Word<'a>>,
    pub(super) diagnostics: &'r mut Diagnostics,
}

impl<'a> Reader<'_, '_, 'a> {
    /// The bodies of one rule, unless its brackets do not match.
    pub(super) fn bodies(&mut self) -> Option<Bodies> {
        let bodies = self.choice(0)?;
        match self.rest.first() {
            Some(stray) => self.unmatched(stray),
            None => Some(bodies),
        }
    }

    fn take_if(&mut self, is_wanted: impl Fn(&Word) -> bool) -> Option<Word<'a>> {
        self.rest.first().filter(|next| is_wanted(next))?;
        self.rest.split_off_first().copied()
    }

    fn take_in_body(&mut self) -> Option<Word<'a>> {
        self.take_if(|word| word.form != Form::Bar && !is_closer(word))
    }

    /// choice → alternative { `|` alternative }
    fn choice(&mut self, depth: usize) -> Option<Bodies> {
        let mut bodies = Vec::new();
        loop {
            if let Some(choices) = after_one_of(self.rest) {
                self.rest = choices;
                let ends = |word: &Word| word.form == Form::Bar || (depth > 0 && is_closer(word));
                while let Some(word) = self.take_if(|word| !ends(word)) {
                    bodies.push(self.naming.symbols(&word));
                }
            } else {
                bodies.push(self.sequence(depth)?);
            }
            if self.take_if(|word| word.form == Form::Bar).is_none() {
                return Some(bodies);
            }
        }
    }

    /// sequence → { ( symbol | bracketed ) [ postfix ] }
    fn sequence(&mut self, depth: usize) -> Option<Vec<Mention>> {
        let mut symbols = Vec::new();
        while let Some(word) = self.take_in_body() {
            let class = self.character_class(word);
            if class.is_none() && closer_of(&word).is_some() {
                symbols.extend(self.bracketed(word, depth + 1)?);
                continue;
            }
            let is_unquoted =
                word.form == Form::Operator && self.punctuation == Punctuation::Quoted;
            if class.is_none() && (is_postfix(&word) || is_unquoted) {
                self.idle_mark.get_or_insert(word);
            }
            let named = class.map_or_else(|| self.naming.symbols(&word), |class| vec![class]);
            match self.postfix().filter(|_| !named.is_empty()) {
                Some(mark) => symbols.extend(self.apply(mark, vec![named], word.span)),
                None => symbols.extend(named),
            }
        }
        Some(symbols)
    }

    /// bracketed → `{` choice `}` | `[` choice `]` | `(` choice `)`, with its postfix
    fn bracketed(&mut self, open: Word<'a>, depth: usize) -> Option<Vec<Mention>> {
        if depth > DEEPEST_PART {
            self.diagnostics.report(open.span, GrammarError::TooDeep);
            return None;
        }
        let bodies = self.choice(depth)?;
        let Some(close) = self.take_if(|word| closer_of(&open).is_some_and(|it| word.is(it)))
        else {
            return self.unmatched(&open);
        };
        let span = open.span.to(close.span);
        let is_idle = match &bodies[..] {
            [only] if only.is_empty() => true,
            [only] if open.is("(") => match self.punctuation {
                Punctuation::Quoted => false,
                Punctuation::Bare => true,
                Punctuation::Unseen => only.len() == 1,
            },
            _ => false,
        };
        Some(match (open.text, self.postfix()) {
            ("[", Some(mark)) if !mark.is("?") => vec![self.parts.repeated(bodies, span)],
            ("{", Some(mark)) if mark.is("?") => vec![self.parts.repeated(bodies, span)],
            (_, Some(mark)) => self.apply(mark, bodies, span),
            _ if is_idle => {
                self.idle_mark.get_or_insert(open);
                [self.naming.symbols(&open), bodies.concat(), self.naming.symbols(&close)].concat()
            }
            ("{", _) => vec![self.parts.repeated(bodies, span)],
            ("[", _) => vec![self.parts.optional(bodies, span)],
            _ if bodies.len() == 1 => bodies.concat(),
            _ => vec![self.parts.group(bodies, span)],
        })
    }

    /// `[a-z0-9]` is one terminal, as in a regular expression.
    fn character_class(&mut self, open: Word) -> Option<Mention> {
        let [ranges, close, rest @ ..] = self.rest else { return None };
        let is_range = |ends: &[u8]| ends[1] == b'-' && ends[0] < ends[2];
        let bytes = ranges.text.trim_matches('_').as_bytes();
        let is_class = open.is("[")
            && ranges.form == Form::Name
            && close.is("]")
            && !bytes.is_empty()
            && bytes.len() % 3 == 0
            && bytes.chunks(3).all(is_range);
        if !is_class {
            return None;
        }
        self.rest = rest;
        Some(Mention { name: format!("[{}]", ranges.text), span: open.span.to(close.span) })
    }

    /// In `E + T` and `E+T` the mark is a terminal: a postfix leans on its operand alone.
    fn postfix(&mut self) -> Option<Word<'a>> {
        let (mark, after) = (self.rest.first()?, self.rest.get(1));
        let ends_body = after.is_none_or(|it| it.form == Form::Bar || is_closer(it));
        let leans_left = mark.gap == Gap::Nothing && after.is_none_or(|it| it.gap != Gap::Nothing);
        let applies = match self.punctuation {
            Punctuation::Quoted => true,
            Punctuation::Bare => leans_left || (ends_body && mark.gap == Gap::Nothing),
            Punctuation::Unseen => leans_left || ends_body,
        };
        self.take_if(|word| is_postfix(word) && applies)
    }

    fn apply(&mut self, mark: Word, bodies: Bodies, operand: Span) -> Vec<Mention> {
        let span = operand.to(mark.span);
        match (mark.text, &bodies[..]) {
            ("?", _) => vec![self.parts.optional(bodies, span)],
            ("*", _) => vec![self.parts.repeated(bodies, span)],
            (_, [only]) if only.len() == 1 => {
                vec![only[0].clone(), self.parts.repeated(bodies, span)]
            }
            _ => vec![self.parts.group(bodies.clone(), span), self.parts.repeated(bodies, span)],
        }
    }

    fn unmatched<T>(&mut self, bracket: &Word) -> Option<T> {
        let shown = Text::code(bracket.text);
        let what = text!("a bracket to match this {shown}", "la pareja de este {shown}");
        self.diagnostics.report(bracket.span, FormError::Expected(what)).help(text!(
            "in EBNF, a bracket that is a terminal goes in quotes",
            "en EBNF, un paréntesis, corchete o llave que sea un terminal va entre comillas"
        ));
        None
    }
}

pub(super) fn doubt_idle_mark(mark: &Word, diagnostics: &mut Diagnostics) {
    let taken_as = text!(
        "a terminal, since it repeats or groups nothing here",
        "un terminal, porque aquí no repite ni agrupa nada"
    );
    diagnostics.report(mark.span, GrammarError::Doubtful { what: Text::code(mark.text), taken_as }).help(text!(
        "in EBNF, write such terminals in quotes, and `*`, `+` and `?` right after what they apply to",
        "en EBNF, escribe esos terminales entre comillas, y `*`, `+` y `?` pegados a lo que modifican"
    ));
}
