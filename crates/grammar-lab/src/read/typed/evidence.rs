//! Weighs whether a grammar is EBNF, or has brackets and stars among its terminals.

use foldhash::HashSet;
use pl1_core::{Diagnostics, Span, Text, text};

use super::ebnf::{Punctuation, after_one_of, closer_of, is_closer, is_postfix};
use super::rules::Stretch;
use super::words::{Form, Gap, Word};
use crate::Notation;
use crate::errors::GrammarError;

/// One sign of EBNF is a hint. A telling one, which terminals seldom imitate, counts as two.
const HINT: usize = 1;
const TELLING: usize = 2;

/// The most telling place that could be EBNF, and the weight of all the signs.
pub(super) struct Evidence<'a> {
    mark: &'a str,
    span: Span,
    weight: usize,
}

impl<'a> Evidence<'a> {
    /// There is none where EBNF would read the same grammar as BNF.
    pub(super) fn of(stretches: &[Stretch<'_, 'a>]) -> Option<Evidence<'a>> {
        let heads: HashSet<&str> = stretches.iter().map(|it| it.head.text).collect();
        let mut items: HashSet<&str> = stretches
            .iter()
            .filter(|it| {
                it.rest.iter().any(|word| word.form != Form::Bar && !heads.contains(word.text))
            })
            .map(|it| it.head.text)
            .collect();
        for stretch in
            stretches.iter().filter(|it| it.rest.iter().any(|word| word.text == it.head.text))
        {
            items.remove(stretch.head.text);
        }
        let mut survey =
            Survey { heads, items, strongest: None, has_bare_terminals: false, is_suspect: false };
        for stretch in stretches {
            survey.rule(stretch)?;
        }
        let mut evidence = survey.strongest?;
        let mut words = stretches.iter().flat_map(|it| it.rest);
        evidence.weight += match Punctuation::of(stretches) {
            Punctuation::Quoted => TELLING + HINT,
            Punctuation::Unseen if !survey.has_bare_terminals => {
                HINT + usize::from(words.any(|it| it.form == Form::Quoted))
            }
            _ => 0,
        };
        evidence.weight += usize::from(stretches[0].arrow.is(":") || stretches[0].arrow.is("="));
        evidence.weight = evidence.weight.max(if survey.is_suspect { HINT } else { 0 });
        Some(evidence)
    }

    pub(super) fn is_enough(&self) -> bool {
        self.weight >= TELLING
    }

    /// Warns where the two readings are close.
    pub(super) fn doubt(&self, taken: Notation, diagnostics: &mut Diagnostics) {
        let (taken_as, offer) = match self.weight {
            HINT | TELLING if taken != Notation::Ebnf => (
                text!("a terminal", "un terminal"),
                Notation::Ebnf.offer(text!("if this is EBNF", "si esto es EBNF")),
            ),
            TELLING => (
                text!("a mark of EBNF", "un signo de EBNF"),
                Notation::Bnf.offer(text!("if it is a terminal", "si es un terminal")),
            ),
            _ => return,
        };
        let doubt = GrammarError::Doubtful { what: Text::code(self.mark), taken_as };
        diagnostics.report(self.span, doubt).help(offer);
    }
}

struct Survey<'a> {
    heads: HashSet<&'a str>,
    /// The heads that are no lists: they have terminals of their own, and do not recur.
    items: HashSet<&'a str>,
    strongest: Option<Evidence<'a>>,
    /// Whether some mark can only be a terminal, as in `( E )` and `T * F`.
    has_bare_terminals: bool,
    /// Whether some brackets deserve a warning, though they weigh nothing.
    is_suspect: bool,
}

impl<'a> Survey<'a> {
    fn note(&mut self, word: &Word<'a>, weight: usize) {
        if self.strongest.as_ref().is_none_or(|it| it.weight < weight) {
            self.strongest = Some(Evidence { mark: word.text, span: word.span, weight });
        }
    }

    /// Gives `None` for brackets that do not match, which EBNF would refuse.
    fn rule(&mut self, stretch: &Stretch<'_, 'a>) -> Option<()> {
        let words = stretch.rest;
        if after_one_of(words).is_some_and(|choices| choices.len() > 1) {
            self.note(&words[0], TELLING + HINT);
            return Some(());
        }
        let mut open: Vec<usize> = Vec::new();
        for (at, word) in words.iter().enumerate() {
            if closer_of(word).is_some() {
                open.push(at);
            } else if is_closer(word) {
                let start = open.pop().filter(|&it| closer_of(&words[it]) == Some(word.text))?;
                self.brackets(words, start, at);
            } else if word.form == Form::Bar {
                // In `( | )` the brackets are two alternatives.
                let is_inside = |&&start: &&usize| {
                    start + 1 < at && words.get(at + 1).is_some_and(|next| !is_closer(next))
                };
                if let Some(&start) = open.last().filter(is_inside) {
                    self.note(&words[start], TELLING);
                }
            } else if is_postfix(word) {
                self.postfix(stretch, at);
            }
        }
        open.is_empty().then_some(())
    }

    fn brackets(&mut self, words: &[Word<'a>], start: usize, end: usize) {
        let (open, inside) = (&words[start], &words[start + 1..end]);
        let before = words[..start].last();
        let is_terminal = |word: &Word| !self.heads.contains(word.text);
        let repeats = |last: &Word| before.is_some_and(|it| it.text == last.text);
        let is_word =
            |word: Option<&Word>| word.is_some_and(|it| it.form == Form::Name && it.text != "do");
        self.is_suspect |= match (open.text, inside) {
            // A block's braces hold a list, so those in `begin { step } end` may be what makes one.
            ("{", [only]) => {
                self.items.contains(only.text) && is_word(before) && is_word(words.get(end + 1))
            }
            // These brackets index nothing.
            ("[", [_]) => {
                before.map_or(end + 1 < words.len(), |it| it.is("(") || it.is_name("return"))
            }
            _ => false,
        };
        let weight = match (open.text, inside) {
            ("(", _) => {
                let has_postfix = words.get(end + 1).is_some_and(is_postfix);
                let has_bar = inside.iter().take(64).any(|word| word.form == Form::Bar);
                self.has_bare_terminals |= !has_postfix && !has_bar;
                return;
            }
            (_, []) => {
                self.has_bare_terminals = true;
                return;
            }
            // A list with separators, as in `T { + T }`.
            ("{", [separator, item])
                if repeats(item)
                    && is_terminal(separator)
                    && (!is_terminal(item) || separator.form != Form::Name) =>
            {
                TELLING
            }
            ("{", [.., item]) if repeats(item) => HINT,
            // An optional clause, as in `[ else S ]`.
            ("[", [first, second, ..])
                if before.is_some() && is_terminal(first) && second.could_be_head() =>
            {
                HINT
            }
            _ => 0,
        };
        self.note(open, weight);
    }

    fn postfix(&mut self, stretch: &Stretch<'_, 'a>, at: usize) {
        let (mark, after) = (&stretch.rest[at], stretch.rest.get(at + 1));
        let operand = stretch.rest[..at].last().filter(|it| it.could_be_head() || is_closer(it));
        let is_apart =
            |next: &Word| next.gap != Gap::Nothing || next.form == Form::Bar || is_closer(next);
        match operand.filter(|_| mark.gap == Gap::Nothing && after.is_none_or(is_apart)) {
            // `R -> R*` is the grammar of regular expressions, and not one of them.
            Some(operand) if !operand.text.ends_with(stretch.head.text) => {
                let follows_group = is_closer(operand)
                    && stretch.rest[..at - 1].last().is_none_or(|it| it.text != stretch.head.text);
                self.note(mark, if follows_group { TELLING } else { HINT });
            }
            // The `+` of `{ + T }` is a terminal, but says nothing of the braces.
            _ => self.has_bare_terminals = true,
        }
    }
}
