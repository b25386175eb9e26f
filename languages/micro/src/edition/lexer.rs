//! The scanner: the loop that walks an edition's transition table.

use pl1_core::automaton::{Scan, Transition};
use pl1_core::{Diagnostics, KindId, Scanner, Span, Token};

use super::Edition;
use super::dialect::Dialect;
use super::mistakes::Mistakes;
use super::table::{Excess, Table};
use super::tokens::Kind;

pub(super) struct Lexer<'a> {
    dialect: &'a Dialect,
    table: &'a Table,
    text: &'a str,
    at: usize,
    mistakes: Mistakes<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(edition: &'a Edition, text: &'a str) -> Self {
        let dialect = edition.rules();
        Lexer {
            dialect,
            table: edition.table(),
            text,
            at: 0,
            mistakes: Mistakes::new(dialect, text),
        }
    }

    /// Reads one token, telling `watch` each step. Blanks and comments lead back to state 0.
    #[inline]
    fn walk(&mut self, mut watch: impl FnMut(Transition)) -> Token<Kind> {
        let mut start = self.at;
        let mut at = start;
        let mut state = 0;
        loop {
            let character = self.text[at..].chars().next();
            let after = at + character.map_or(0, char::len_utf8);
            let column = self.table.column_of(character);
            let next = self.table.next(state, column);
            watch(Transition::new(state, Span::from(at..after), column, next));
            if let Some((kind, excess)) = self.table.outcome(next) {
                self.at = match excess {
                    Excess::Nothing => after,
                    Excess::One => at,
                    Excess::Two => at - 1,
                    Excess::FromHyphen => {
                        self.text[start..at].find('-').map_or(at, |it| start + it)
                    }
                };
                return self.token(kind, Span::from(start..self.at));
            }
            state = next;
            at = after;
            if state == 0 {
                start = at;
            }
        }
    }

    /// The table reads a reserved word as a name, so it is looked up here.
    #[inline]
    fn token(&self, kind: Kind, span: Span) -> Token<Kind> {
        let kind = match kind {
            Kind::Id => self.dialect.keyword(&self.text[span.range()]).unwrap_or(kind),
            _ => kind,
        };
        Token { kind, span }
    }
}

impl Scanner<Kind> for Lexer<'_> {
    #[inline]
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        let token = self.walk(|_| {});
        self.mistakes.see(token, diagnostics);
        (token.kind != Kind::Fdt).then_some(token)
    }
}

pub(super) fn scan(edition: &Edition, text: &str) -> Scan {
    let mut lexer = Lexer::new(edition, text);
    let mut transitions = Vec::new();
    loop {
        let token = lexer.walk(|transition| transitions.push(transition));
        if let Some(last) = transitions.last_mut() {
            last.accepted = Some(KindId::of(token.kind));
        }
        if token.kind == Kind::Fdt {
            return Scan::new(edition.table().shown(), transitions);
        }
    }
}

#[cfg(test)]
mod tests {
    use pl1_core::Source;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::edition::dialect::Feature;

    /// The longest token or comment that `rest` starts with, by the prose of the editions.
    /// A blank or a comment has no kind.
    fn longest_right(rest: &str, dialect: &Dialect) -> Option<(Option<Kind>, usize)> {
        let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
        let digits = run(|c| c.is_ascii_digit());
        let word = if digits == 0 { run(|c| c.is_ascii_alphanumeric()) } else { 0 };
        let mut matches = vec![
            (None, run(|c| " \t\n".contains(c))),
            (Some(Kind::Constante), digits),
            (Some(dialect.keyword(&rest[..word]).unwrap_or(Kind::Id)), word),
        ];
        for (kind, spelling) in dialect.symbols().chain([(Kind::Fin, dialect.spelling(Kind::Fin))])
        {
            if rest.starts_with(spelling) {
                matches.push((Some(kind), spelling.len()));
            }
        }
        if dialect.comment.as_ref().is_some_and(|it| rest.starts_with(it)) {
            matches.push((None, pl1_core::lexing::line_length(rest)));
        }
        matches.into_iter().filter(|&(_, length)| length > 0).max_by_key(|&(_, length)| length)
    }

    fn error_length(rest: &str, dialect: &Dialect) -> usize {
        let is_bad = |at: usize| longest_right(&rest[at..], dialect).is_none();
        let run = |belongs: &dyn Fn(usize, char) -> bool| {
            rest.char_indices().find(|&(at, c)| !belongs(at, c)).map_or(rest.len(), |(at, _)| at)
        };
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            run(&|_, c| c.is_ascii_alphanumeric())
        } else if !is_bad(0) && dialect.allows(Feature::InvalidNames) {
            let is_name = rest.starts_with(|c: char| c.is_ascii_alphabetic());
            run(&|at, c| is_name && (c.is_ascii_alphanumeric() || is_bad(at)))
        } else {
            run(&|at, _| is_bad(at))
        }
    }

    fn by_definition<'t>(mut rest: &'t str, dialect: &Dialect) -> Vec<(Kind, &'t str)> {
        let mut tokens = Vec::new();
        while !rest.is_empty() {
            let wrong = error_length(rest, dialect);
            let right = longest_right(rest, dialect).filter(|&(_, length)| length >= wrong);
            let (kind, length) = right.unwrap_or((Some(Kind::ErrorLexico), wrong));
            tokens.extend(kind.map(|kind| (kind, &rest[..length])));
            rest = &rest[length..];
        }
        tokens
    }

    proptest! {
        #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn the_table_gives_the_tokens_of_the_definition(
            base in "book|201[6-9]|202[014]",
            symbols in "|assignment = '(=|<>|-=)'|comment = '(--|::|<@)'|terminator = '(!|::)'",
            text in "(fin|-prog|rama|leer|:=|<-|<=|<<|//|##|[afZ01]|[-+*/%(,;.:=<>#! \n]|[_@ñ]){0,30}"
        ) {
            let file = format!("language = 'micro'\nbase = '{base}'\n[symbols]\n{symbols}");
            let edition = Edition::read(&Source::new("file", file).unwrap()).ok().unwrap();
            let mut lexer = Lexer::new(&edition, &text);
            let mut diagnostics = Diagnostics::default();
            let tokens = std::iter::from_fn(|| lexer.next_token(&mut diagnostics));
            let by_table: Vec<_> = tokens.map(|token| (token.kind, &text[token.span.range()])).collect();
            prop_assert_eq!(&by_table, &by_definition(&text, edition.rules()));
            prop_assert_eq!(diagnostics.has_errors(), by_table.iter().any(|it| it.0 == Kind::ErrorLexico));

            let accepted: Vec<_> = scan(&edition, &text).transitions.iter().filter_map(|step| step.accepted).collect();
            let kinds = by_table.iter().map(|&(kind, _)| kind).chain([Kind::Fdt]);
            prop_assert_eq!(accepted, kinds.map(KindId::of).collect::<Vec<_>>());
        }
    }
}
