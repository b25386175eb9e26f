//! Explains conflicts: what competes, an input that gets there, and if possible an ambiguous sentence.

use pl1_core::grammar::{Grammar, Production, Symbol};
use pl1_core::{Text, text};

use crate::ambiguity::Search;
use crate::lr::{self, Action, Item, LrTable};
use crate::read::Helper;
use crate::shortest::{Yield, cheapest_path};
use crate::{Lab, Limit, Method, ll1};

/// A cell of a table that has more than one entry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// Whose table.
    pub method: Method,
    /// What competes in it.
    pub kind: ConflictKind,
    /// Its row: a nonterminal in LL(1), and else a state.
    pub row: usize,
    /// Its column.
    pub terminal: usize,
    /// Each production or item that competes.
    pub rivals: Vec<Rival>,
    /// A shortest input after which a parser is at this cell.
    pub input: Option<Vec<usize>>,
    /// Proof that no method could settle it.
    pub ambiguity: Option<Ambiguity>,
}

/// What competes in a [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Productions that can all start with the terminal.
    FirstFirst,
    /// Productions of which some is there only because it can be empty and the terminal can follow.
    FirstFollow,
    /// A shift and a reduction.
    ShiftReduce,
    /// Several reductions.
    ReduceReduce,
}

impl ConflictKind {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::FirstFirst => "first/first",
            Self::FirstFollow => "first/follow",
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }

    /// Its name in prose.
    pub(crate) fn title(self) -> Text {
        let spanish = match self {
            Self::FirstFirst | Self::FirstFollow => self.name(),
            Self::ShiftReduce => "desplazamiento/reducción",
            Self::ReduceReduce => "reducción/reducción",
        };
        Text::new(self.name(), spanish)
    }
}

/// One of the entries that compete for a cell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rival {
    /// The number of its production.
    pub production: u32,
    /// The production or the item, as people write it.
    pub text: String,
    /// What it would do, or why it is there.
    pub reason: Text,
}

/// A sentence with two parse trees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// Its terminals.
    pub sentence: Vec<usize>,
    /// Its two leftmost derivations.
    pub derivations: [Vec<u32>; 2],
}

/// For how many conflicts of one table an ambiguous sentence is looked for.
const MOST_SEARCHES: usize = 12;

impl Lab<'_> {
    /// How many conflicts the table of `method` has.
    pub fn conflict_count(&self, method: Method) -> Result<usize, Limit> {
        Ok(if method == Method::Ll1 {
            self.ll1_clash_count()
        } else {
            self.table(method)?.clash_count
        })
    }

    /// The first `most` of them, explained.
    pub fn conflicts(&self, method: Method, most: usize) -> Result<Vec<Conflict>, Limit> {
        if method == Method::Ll1 {
            return Ok(self.ll1_conflicts(most));
        }
        let (table, automaton) = (self.table(method)?, self.automaton()?);
        // A grammar that some method can parse is not ambiguous.
        let search = (table.clash_count > 0 && self.is_in(Method::Lr1) != Ok(true))
            .then(|| Search::new(self, automaton));
        let explain = |(index, clash): (usize, lr::Clash)| {
            let core = table.states[clash.state].core;
            let shift = clash.actions.iter().copied().find(|it| matches!(it, Action::Shift(_)));
            let rival = |&item: &Item| {
                let action = match automaton.after_dot(self.grammar, item).first() {
                    Some(&next) => shift.filter(|_| next == Symbol::Terminal(clash.terminal))?,
                    None if item.production == 0 => Action::Accept,
                    None => Action::Reduce(item.production),
                };
                clash.actions.binary_search(&action).ok()?;
                let reason = match action {
                    Action::Shift(_) => text!("shift", "desplazar"),
                    Action::Reduce(production) => self.reason_to_reduce(production),
                    Action::Accept => text!("accept", "aceptar"),
                };
                let text = automaton.show(self.grammar, item);
                Some(Rival { production: item.production, text, reason })
            };
            Conflict {
                method,
                kind: match shift {
                    Some(_) => ConflictKind::ShiftReduce,
                    None => ConflictKind::ReduceReduce,
                },
                row: clash.state,
                terminal: clash.terminal,
                rivals: automaton.states[core].items.iter().filter_map(rival).collect(),
                input: self.input_to_state(table, clash.state),
                ambiguity: search
                    .as_ref()
                    .filter(|_| index < MOST_SEARCHES)
                    .and_then(|it| it.find(core, clash.terminal, &clash.actions)),
            }
        };
        Ok(table.clashes(self).take(most).enumerate().map(explain).collect())
    }

    fn reason_to_reduce(&self, production: u32) -> Text {
        let head = self.grammar[production].head;
        let place = || Text::code(self.grammar.name(Symbol::Nonterminal(self.owner(head, None))));
        match self.definition.helper(head) {
            None => text!("reduce by {production}", "reducir por {production}"),
            Some(Helper::Part) => text!(
                "reduce by {production}, a part of {}",
                "reducir por {production}, una parte de {}",
                place()
            ),
            Some(Helper::Action) => text!(
                "reduce by {production}, to run an action in the middle of a body of {}",
                "reducir por {production}, para ejecutar una acción en medio de un cuerpo de {}",
                place()
            ),
        }
    }

    /// The writer's own nonterminal in whose rule `nonterminal` stands, if it is a helper.
    /// Of several, it is one in which `follower` can come next.
    pub(crate) fn owner(&self, mut nonterminal: usize, follower: Option<usize>) -> usize {
        while self.definition.helper(nonterminal).is_some() {
            let symbol = Symbol::Nonterminal(nonterminal);
            let productions = self.grammar.productions().map(|(_, production)| production);
            let mut users =
                productions.filter(|it| it.head != nonterminal && it.body.contains(&symbol));
            let is_followed = |user: &&Production| {
                let follows_body =
                    follower.is_some_and(|it| self.sets.follow[user.head].contains(it));
                let places = self.followed_in(&user.body, follower, follows_body);
                user.body.iter().zip(places).any(|(&it, is_followed)| it == symbol && is_followed)
            };
            let Some(user) = users.clone().find(is_followed).or_else(|| users.next()) else {
                break;
            };
            nonterminal = user.head;
        }
        nonterminal
    }

    fn ll1_conflicts(&self, most: usize) -> Vec<Conflict> {
        let cells: Vec<ll1::Clash> = self.ll1_clashes().take(most).collect();
        let bottom_up = if cells.is_empty() {
            Vec::new()
        } else {
            self.conflicts(Method::Lalr1, MOST_SEARCHES).unwrap_or_default()
        };
        let explain = |cell: ll1::Clash| {
            let terminal = Text::code(self.grammar.name(Symbol::Terminal(cell.terminal)));
            let head = self.grammar.name(Symbol::Nonterminal(cell.nonterminal));
            let starts = |&number: &u32| self.can_start(&self.grammar[number].body, cell.terminal);
            let rival = |number: &u32| {
                let reason = if starts(number) {
                    text!("it can start with {terminal}", "puede empezar por {terminal}")
                } else if self.definition.helper(cell.nonterminal).is_some() {
                    text!(
                        "it can be empty, and {terminal} can come next",
                        "puede ser vacía, y a continuación puede venir {terminal}"
                    )
                } else {
                    text!(
                        "it can be empty, and {terminal} is in FOLLOW({head})",
                        "puede ser vacía, y en FOLLOW({head}) está {terminal}"
                    )
                };
                Rival { production: *number, text: self.grammar.show(*number), reason }
            };
            let needs_follow = !cell.productions.iter().all(starts);
            // The two trees must part at this very choice.
            let parts_here = |it: &&Ambiguity| {
                let parting =
                    it.derivations[0].iter().zip(&it.derivations[1]).find(|(a, b)| a != b);
                parting.is_some_and(|(a, b)| {
                    cell.productions.contains(a) && cell.productions.contains(b)
                })
            };
            Conflict {
                method: Method::Ll1,
                kind: if needs_follow {
                    ConflictKind::FirstFollow
                } else {
                    ConflictKind::FirstFirst
                },
                row: cell.nonterminal,
                terminal: cell.terminal,
                rivals: cell.productions.iter().map(rival).collect(),
                input: self
                    .input_to_nonterminal(cell.nonterminal, needs_follow.then_some(cell.terminal)),
                ambiguity: bottom_up
                    .iter()
                    .filter_map(|it| it.ambiguity.as_ref())
                    .find(parts_here)
                    .cloned(),
            }
        };
        cells.into_iter().map(explain).collect()
    }

    /// Whether `terminal` is in FIRST(`symbols`).
    pub(crate) fn can_start(&self, symbols: &[Symbol], terminal: usize) -> bool {
        self.sets.leading(symbols).iter().any(|&symbol| match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Nonterminal(nonterminal) => self.sets.first[nonterminal].contains(terminal),
        })
    }

    fn shortest_string(&self, symbols: &[Symbol]) -> Option<Vec<usize>> {
        let mut derived = Yield::default();
        self.shortest.derive(self.grammar, symbols, &mut derived).map(|()| derived.terminals)
    }

    fn input_to_state(&self, table: &LrTable, goal: usize) -> Option<Vec<usize>> {
        let steps = |state: usize| {
            let step = |&(symbol, target): &(Symbol, usize)| {
                Some((target, self.shortest.length(&[symbol])?, symbol))
            };
            table.states[state].transitions.iter().filter_map(step).collect()
        };
        self.shortest_string(&cheapest_path(0, |state| state == goal, steps)?)
    }

    /// What is read before `goal` is on top of the stack, in a place where `follower` can come after it.
    fn input_to_nonterminal(&self, goal: usize, follower: Option<usize>) -> Option<Vec<usize>> {
        // A node is a nonterminal, and whether the follower can come after it there.
        let steps = |(head, is_followed): (usize, bool)| {
            let mut steps = Vec::new();
            for &number in self.grammar.alternatives(head) {
                let body = &self.grammar[number].body;
                let are_followed = self.followed_in(body, follower, is_followed);
                let mut cost = 0usize;
                for (at, &symbol) in body.iter().enumerate() {
                    if let Symbol::Nonterminal(next) = symbol {
                        steps.push(((next, are_followed[at]), cost, &body[..at]));
                    }
                    let Some(length) = self.shortest.length(&[symbol]) else { break };
                    cost = cost.saturating_add(length);
                }
            }
            steps
        };
        let start = (self.grammar.start(), follower.is_none_or(|it| it == Grammar::END));
        self.shortest_string(&cheapest_path(start, |node| node == (goal, true), steps)?.concat())
    }

    /// For each symbol of `body`, whether `follower` can come right after it.
    fn followed_in(
        &self,
        body: &[Symbol],
        follower: Option<usize>,
        follows_body: bool,
    ) -> Vec<bool> {
        let Some(follower) = follower else { return vec![true; body.len()] };
        let mut are_followed = vec![follows_body; body.len()];
        for at in (1..body.len()).rev() {
            let next = &body[at..=at];
            are_followed[at - 1] =
                self.can_start(next, follower) || (are_followed[at] && self.sets.is_nullable(next));
        }
        are_followed
    }
}
