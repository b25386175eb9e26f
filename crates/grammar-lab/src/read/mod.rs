//! Reads a grammar in any of the notations, telling them apart by content.

mod bnf;
mod words;
mod yacc;

use foldhash::{HashMap, HashSet};
use pl1_core::Text;
use pl1_core::grammar::upm::{self, FormError};
use pl1_core::grammar::{Grammar, Sets, Symbol, Written};
use pl1_core::{Diagnostics, Source, Span, lexing, spelling, text};

pub(crate) use self::bnf::is_glued;
pub(crate) use self::words::is_plain_word;
use crate::errors::{GrammarError, LONGEST_BODY, MOST_MEBIBYTES, MOST_SYMBOLS};

/// A grammar, with the precedence that its file declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The grammar.
    pub grammar: Grammar,
    pub(crate) terminal_precedence: HashMap<usize, Precedence>,
    pub(crate) production_precedence: HashMap<u32, Precedence>,
}

impl From<Grammar> for Definition {
    fn from(grammar: Grammar) -> Definition {
        Definition {
            grammar,
            terminal_precedence: HashMap::default(),
            production_precedence: HashMap::default(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    /// Higher binds tighter.
    pub(crate) level: usize,
    pub(crate) grouping: Grouping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    /// Two in a row are an error.
    Neither,
    /// Two in a row stay a conflict.
    Unstated,
}

/// One mention of a symbol.
#[derive(Clone, Debug)]
struct Mention {
    name: String,
    span: Span,
}

#[derive(Clone, Debug)]
struct Rule {
    head: Mention,
    body: Vec<Mention>,
    /// The terminal whose precedence it takes, when that is not its last.
    like: Option<String>,
}

/// What a file says, in whichever notation.
#[derive(Default)]
struct Draft {
    rules: Vec<Rule>,
    start: Option<Mention>,
    /// `None` in a notation that does not declare them.
    terminals: Option<HashSet<String>>,
    nonterminals: Option<Vec<String>>,
    precedence: HashMap<String, Precedence>,
}

/// Reads the UPM format, plain BNF, Grammophone's notation, or the rules of a yacc or CUP file.
/// Gives what could be read, unless that is nothing.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> Option<Definition> {
    let text = source.text();
    if text.len() > MOST_MEBIBYTES << 20 {
        diagnostics.report(Span::default(), GrammarError::FileTooLarge);
        return None;
    }
    let draft = if upm::is_upm(text) {
        of_upm(source, diagnostics)
    } else if yacc::is_yacc(text) {
        yacc::read(text, diagnostics)
    } else {
        bnf::read(source, diagnostics)
    };
    let Some(first) = draft.rules.first() else {
        if !diagnostics.has_errors() {
            diagnostics.report(source.end(), FormError::NoProductions);
        }
        return None;
    };
    if let Some(long) = draft.rules.iter().find(|rule| rule.body.len() > LONGEST_BODY) {
        diagnostics.report(long.head.span, GrammarError::TooLong);
        return None;
    }
    let start = draft.start.as_ref().unwrap_or(&first.head);
    let definition = draft.define(&start.name);
    let grammar = &definition.grammar;
    let symbols = grammar.terminals().len() - 1 + grammar.nonterminals().len();
    if draft.rules.len().max(symbols) > MOST_SYMBOLS {
        diagnostics.report(first.head.span, GrammarError::TooLarge);
        return None;
    }
    // A rule that could not be read would make others seem to be missing or out of reach.
    if diagnostics.has_errors() {
        return Some(definition);
    }
    if grammar.alternatives(grammar.start()).is_empty() {
        let heads = draft.rules.iter().map(|rule| rule.head.name.as_str());
        diagnostics
            .report(start.span, GrammarError::BarrenStart(Text::code(&start.name)))
            .help_with(|| spelling::suggest(&start.name, heads));
    } else {
        draft.warn(grammar, diagnostics);
    }
    Some(definition)
}

fn of_upm(source: &Source, diagnostics: &mut Diagnostics) -> Draft {
    let file = upm::read(source, diagnostics);
    let mention = |name: &str| Mention { name: name.into(), span: source.span_of(name) };
    let rule = |it: &Written| Rule {
        head: mention(it.head),
        body: it.body.iter().copied().map(mention).collect(),
        like: None,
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
        precedence: HashMap::default(),
    }
}

impl Draft {
    fn define(&self, start: &str) -> Definition {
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
            grammar,
        }
    }

    /// Warns about each doubtful symbol once: at its first production, or else at its first use.
    fn warn(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let (is_productive, is_reachable) = (Sets::deriving(grammar, |_| true), reachable(grammar));
        let declared: Option<HashSet<&str>> =
            self.nonterminals.as_ref().map(|all| all.iter().map(String::as_str).collect());
        let mentions = self
            .rules
            .iter()
            .map(|rule| &rule.head)
            .chain(self.rules.iter().flat_map(|rule| &rule.body));
        let mut seen = HashSet::default();
        for Mention { name, span } in mentions.filter(|mention| seen.insert(&mention.name)) {
            let (shown, nonterminal) = (Text::code(name), grammar.nonterminal(name));
            let (is_declared, taken_as) = match nonterminal {
                Some(_) => (
                    declared.as_ref().is_none_or(|all| all.contains(name.as_str())),
                    text!("a nonterminal", "un no terminal"),
                ),
                None => (
                    name == Grammar::END_NAME
                        || self.terminals.as_ref().is_none_or(|all| all.contains(name)),
                    text!("a terminal", "un terminal"),
                ),
            };
            if !is_declared {
                let known = grammar
                    .nonterminals()
                    .chain(self.terminals.iter().flatten().map(String::as_str));
                diagnostics
                    .report(*span, GrammarError::Undeclared { name: shown.clone(), taken_as })
                    .help_with(|| spacing_advice(name, grammar).or_else(|| advice(name, known)));
            }
            match nonterminal {
                Some(index) if !is_reachable[index] => {
                    _ = diagnostics.report(*span, GrammarError::Unreachable(shown))
                }
                Some(index) if !is_productive[index] => {
                    _ = diagnostics
                        .report(*span, GrammarError::Unproductive(shown))
                        .help(unproductive_advice(grammar, index))
                }
                _ => {}
            }
        }
    }
}

fn unproductive_advice(grammar: &Grammar, nonterminal: usize) -> Text {
    if grammar.alternatives(nonterminal).is_empty() {
        return text!("it has no productions", "no tiene producciones");
    }
    text!(
        "each of its productions uses a nonterminal that derives none: a recursion needs a production that ends it",
        "todas sus producciones usan un no terminal que tampoco deriva ninguna: una recursión necesita una producción que la termine"
    )
}

/// For `aSb` among rules that put spaces between their symbols.
fn spacing_advice(name: &str, grammar: &Grammar) -> Option<Text> {
    let is_head = |name: &str| grammar.nonterminal(name).is_some();
    let spaced = Text::code(&bnf::letters(name).collect::<Vec<_>>().join(" "));
    is_glued(name, is_head).then(|| {
        text!(
            "if these are several symbols, put spaces between them: {spaced}",
            "si son varios símbolos, sepáralos con espacios: {spaced}"
        )
    })
}

fn advice<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<Text> {
    let mut known: Vec<&str> = known.collect();
    known.sort_unstable();
    match name {
        "|" => Some(text!(
            "this format has one production a line, with no `|`",
            "este formato lleva una producción por línea, sin `|`"
        )),
        "λ" | "ε" => {
            Some(text!("an empty body is written `lambda`", "un cuerpo vacío se escribe `lambda`"))
        }
        _ => match name.chars().find(|&c| lexing::is_blank(c)) {
            Some(blank) => Some(text!("it holds {}", "contiene {}", lexing::describe(blank))),
            None => spelling::suggest(name, known),
        },
    }
}

fn reachable(grammar: &Grammar) -> Vec<bool> {
    let (mut is_reached, mut pending) =
        (vec![false; grammar.nonterminals().len()], vec![Symbol::Nonterminal(grammar.start())]);
    while let Some(symbol) = pending.pop() {
        if let Symbol::Nonterminal(next) = symbol
            && !std::mem::replace(&mut is_reached[next], true)
        {
            pending.extend(
                grammar.alternatives(next).iter().flat_map(|&number| &grammar[number].body),
            );
        }
    }
    is_reached
}
