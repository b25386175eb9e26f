//! Derives why a terminal is in a FIRST or FOLLOW set.

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Text, text};

use crate::Lab;
use crate::marking::{SetName, is_empty_word};
use crate::shortest::cheapest_path;

/// Whether a terminal is in a set, and why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Whether it is.
    pub holds: bool,
    /// The steps of the proof, or else one that gives the set as it is.
    pub steps: Vec<Text>,
}

/// Answers a question such as `end in FOLLOW(M)`.
pub fn why(lab: &Lab, question: &str) -> Result<Answer, Text> {
    let usage =
        || text!("ask as in `--why 'x in FOLLOW(A)'`", "pregunta como en `--why 'x in FOLLOW(A)'`");
    let (before, set, after) = SetName::find(question, lab.grammar).ok_or_else(usage)?;
    let set = set?;
    let words: Vec<&str> = before.split_whitespace().chain(after.split_whitespace()).collect();
    let ([member] | [member, "in" | "en" | "∈"] | [":" | "∋", member]) = words[..] else {
        return Err(usage());
    };
    let member = [member, member.trim_start_matches(':'), member.trim_matches(['"', '\''])]
        .into_iter()
        .find(|it| lab.grammar.terminal(it).is_some())
        .unwrap_or(member);
    let proof = match (lab.grammar.terminal(member), set) {
        (Some(terminal), _) => Prover { lab, terminal }.prove(set),
        (None, SetName::First(nonterminal)) if is_empty_word(member) => emptiness(lab, nonterminal),
        (None, _) if is_empty_word(member) => None,
        (None, _) => {
            return Err(text!(
                "{} is not a terminal of the grammar",
                "{} no es un terminal de la gramática",
                Text::code(member)
            ));
        }
    };
    let member = Text::code(member);
    let name = set.show(lab.grammar);
    let members = set.members(lab).join(" ");
    let denial = || {
        vec![text!(
            "{member} is not in {name}, which is {{ {members} }}",
            "{member} no está en {name}, que es {{ {members} }}"
        )]
    };
    Ok(Answer { holds: proof.is_some(), steps: proof.unwrap_or_else(denial) })
}

fn emptiness(lab: &Lab, nonterminal: usize) -> Option<Vec<Text>> {
    let mut derived = crate::shortest::Yield::default();
    lab.shortest
        .derive(lab.grammar, &[Symbol::Nonterminal(nonterminal)], &mut derived)
        .filter(|()| lab.sets.nullable[nonterminal])?;
    let steps: indexmap::IndexSet<u32> = derived.reductions.into_iter().collect();
    let step = |number: u32| {
        let head = lab.grammar.name(Symbol::Nonterminal(lab.grammar[number].head));
        let shown = lab.grammar.show(number);
        text!(
            "{head} can be empty, by {number}: {shown}",
            "{head} puede ser vacío, por {number}: {shown}"
        )
    };
    Some(steps.into_iter().map(step).collect())
}

struct Prover<'l, 'g> {
    lab: &'l Lab<'g>,
    terminal: usize,
}

/// One way in which a set gets members: from another set, or the terminal itself.
#[derive(Clone, Copy)]
struct Reason {
    set: SetName,
    from: Option<SetName>,
    production: Option<u32>,
    skips_empty: bool,
}

impl Prover<'_, '_> {
    fn prove(&self, set: SetName) -> Option<Vec<Text>> {
        let mut reasons: foldhash::HashMap<SetName, Vec<Reason>> = Default::default();
        for reason in self.reasons() {
            reasons.entry(reason.set).or_default().push(reason);
        }
        let steps = |node: Option<SetName>| {
            node.and_then(|set| reasons.get(&set))
                .into_iter()
                .flatten()
                .map(|it| (it.from, 1, *it))
                .collect()
        };
        Some(
            cheapest_path(Some(set), |node| node.is_none(), steps)?
                .into_iter()
                .rev()
                .map(|reason| self.say(reason))
                .collect(),
        )
    }

    fn reasons(&self) -> Vec<Reason> {
        let (grammar, sets) = (self.lab.grammar, &self.lab.sets);
        let mut reasons = Vec::new();
        if self.terminal == Grammar::END {
            reasons.push(Reason {
                set: SetName::Follow(grammar.start()),
                from: None,
                production: None,
                skips_empty: false,
            });
        }
        for (number, production) in grammar.productions() {
            let mut add = |set, from, skips_empty| {
                reasons.push(Reason { set, from, production: Some(number), skips_empty })
            };
            let followed =
                production.body.iter().enumerate().filter_map(|(at, &symbol)| match symbol {
                    Symbol::Nonterminal(nonterminal) => {
                        Some((SetName::Follow(nonterminal), &production.body[at + 1..]))
                    }
                    Symbol::Terminal(_) => None,
                });
            for (set, symbols) in [(SetName::First(production.head), &production.body[..])]
                .into_iter()
                .chain(followed)
            {
                let gives_terminal =
                    |&symbol: &Symbol| self.lab.can_start(&[symbol], self.terminal);
                // Through left recursion the first such symbol may lead nowhere, so FIRST tries all.
                let most = if matches!(set, SetName::First(_)) { symbols.len() } else { 1 };
                let leaders = sets.leading(symbols).iter().enumerate();
                for (skipped, &symbol) in leaders.filter(|(_, it)| gives_terminal(it)).take(most) {
                    let from = match symbol {
                        Symbol::Nonterminal(leader) => Some(SetName::First(leader)),
                        Symbol::Terminal(_) => None,
                    };
                    add(set, from, skipped > 0);
                }
                if matches!(set, SetName::Follow(_)) && sets.is_nullable(symbols) {
                    add(set, Some(SetName::Follow(production.head)), !symbols.is_empty());
                }
            }
        }
        reasons
    }

    fn say(&self, Reason { set, from, production, skips_empty }: Reason) -> Text {
        let grammar = self.lab.grammar;
        let terminal = Text::code(grammar.name(Symbol::Terminal(self.terminal)));
        let own = set.nonterminal_name(grammar);
        let next = from.map_or(terminal.clone(), |from| Text::code(from.nonterminal_name(grammar)));
        let (own, name) = (Text::code(own), set.show(grammar));
        let Some(number) = production else {
            return text!(
                "{terminal} is in {name}: {own} is the start symbol",
                "{terminal} está en {name}: {own} es el axioma"
            );
        };
        let how = match (set, from) {
            (SetName::First(_), _) => text!("starts with {next}", "empieza por {next}"),
            (_, Some(SetName::Follow(_))) => text!(
                "ends with {own}, so what follows {next} follows it",
                "termina en {own}, así que lo que sigue a {next} también sigue a {own}"
            ),
            _ => text!("has {next} right after {own}", "tiene {next} justo detrás de {own}"),
        };
        let skipping = if skips_empty {
            text!(", leaving out what can be empty", ", sin contar lo que puede ser vacío")
        } else {
            text!("", "")
        };
        let shown = grammar.show(number);
        text!(
            "{terminal} is in {name}: production {number}, {shown}, {how}{skipping}",
            "{terminal} está en {name}: la producción {number}, {shown}, {how}{skipping}"
        )
    }
}
