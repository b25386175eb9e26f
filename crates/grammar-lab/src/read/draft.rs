//! What a file says, in whichever notation, before it is known to be a grammar.

use foldhash::{HashMap, HashSet};
use pl1_core::grammar::{Grammar, Written, upm};
use pl1_core::{Diagnostics, Source, Span};

use super::Notation;
use super::definition::{Definition, Helper, Precedence};

/// One mention of a symbol.
#[derive(Clone, Debug)]
pub(super) struct Mention {
    pub(super) name: String,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) head: Mention,
    pub(super) body: Vec<Mention>,
    /// The terminal whose precedence it takes, when that is not its last.
    pub(super) like: Option<String>,
}

impl Rule {
    pub(super) fn new(head: Mention, body: Vec<Mention>) -> Rule {
        Rule { head, body, like: None }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Those of the helpers come last, so that the writer's own are numbered as they stand.
    pub(super) rules: Vec<Rule>,
    pub(super) start: Option<Mention>,
    /// `None` in a notation that does not declare them.
    pub(super) terminals: Option<HashSet<String>>,
    pub(super) nonterminals: Option<Vec<String>>,
    pub(super) helpers: HashMap<String, Helper>,
    pub(super) precedence: HashMap<String, Precedence>,
}

impl Draft {
    pub(super) fn of_upm(source: &Source, diagnostics: &mut Diagnostics) -> Draft {
        let file = upm::read(source, diagnostics);
        let mention = |name: &str| Mention { name: name.into(), span: source.span_of(name) };
        let rule = |it: &Written| {
            Rule::new(mention(it.head), it.body.iter().copied().map(mention).collect())
        };
        Draft {
            rules: file.productions.iter().map(rule).collect(),
            start: file.start.map(mention),
            terminals: Some(file.terminals.iter().map(|&name| name.into()).collect()),
            nonterminals: Some(
                file.nonterminals
                    .iter()
                    .filter(|&&name| name != "lambda")
                    .map(|&name| name.into())
                    .collect(),
            ),
            ..Draft::default()
        }
    }

    pub(super) fn define(&self, start: &str, notation: Notation) -> Definition {
        let written = self.rules.iter().map(|rule| {
            let mut written = Written::new(
                &rule.head.name,
                rule.body.iter().map(|it| it.name.as_str()).collect(),
            );
            written.span =
                rule.body.last().map_or(rule.head.span, |last| rule.head.span.to(last.span));
            written
        });
        let used: HashSet<&str> =
            self.rules.iter().flat_map(|rule| &rule.body).map(|it| it.name.as_str()).collect();
        let is_terminal =
            |name: &str| self.terminals.as_ref().is_some_and(|all| all.contains(name));
        let declared: Vec<&str> = self
            .nonterminals
            .iter()
            .flatten()
            .map(String::as_str)
            .filter(|name| used.contains(name) && !is_terminal(name))
            .collect();
        let grammar = Grammar::new(start, &written.collect::<Vec<_>>(), &declared);
        let of_rule = |(number, rule): (u32, &Rule)| {
            let last = rule
                .body
                .iter()
                .rfind(|it| grammar.terminal(&it.name).is_some())
                .map(|it| &it.name);
            Some((number, *self.precedence.get(rule.like.as_ref().or(last)?)?))
        };
        Definition {
            terminal_precedence: self
                .precedence
                .iter()
                .filter_map(|(name, &it)| Some((grammar.terminal(name)?, it)))
                .collect(),
            production_precedence: (1..).zip(&self.rules).filter_map(of_rule).collect(),
            helpers: self
                .helpers
                .iter()
                .filter_map(|(name, &it)| Some((grammar.nonterminal(name)?, it)))
                .collect(),
            notation: Some(notation),
            grammar,
        }
    }
}
