//! Applies a rewriting, and says why when it has nothing to do.

use foldhash::HashSet;
use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Text, text};

use crate::transform::{self, Refusal};
use crate::{Definition, Lab};

/// A way to get another grammar of the same language.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewriting {
    /// See [`Definition::plain`].
    Plain,
    /// See [`transform::remove_left_recursion`].
    RemoveLeftRecursion,
    /// See [`transform::left_factor`].
    LeftFactor,
}

/// What a [`Rewriting`] gave.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new grammar.
    pub definition: Definition,
    /// Why the rewriting had nothing to do. It is empty if it had something.
    pub notes: Vec<Text>,
}

impl Rewriting {
    /// Applies `steps` one after another, and keeps the notes of them all.
    pub fn apply_all(
        steps: impl IntoIterator<Item = Rewriting>,
        mut definition: Definition,
    ) -> Result<Rewritten, Refusal> {
        let mut notes = Vec::new();
        for step in steps {
            let rewritten = step.apply(&definition)?;
            definition = rewritten.definition;
            notes.extend(rewritten.notes);
        }
        Ok(Rewritten { definition, notes })
    }

    /// Rewrites the [plain](Definition::plain) form of a grammar.
    pub fn apply(self, definition: &Definition) -> Result<Rewritten, Refusal> {
        let plain = definition.rewritten(definition.plain());
        let (grammar, action) = match self {
            Self::Plain => return Ok(Rewritten { definition: plain, notes: Vec::new() }),
            Self::RemoveLeftRecursion => (
                transform::remove_left_recursion(&plain.grammar)?,
                text!("removing left recursion", "eliminar la recursión por la izquierda"),
            ),
            Self::LeftFactor => (
                transform::left_factor(&plain.grammar)?,
                text!("left factoring", "factorizar por la izquierda"),
            ),
        };
        let lab = Lab::new(&plain);
        let mut notes = Vec::new();
        if let Some(reason) = self.reason_to_rest(&lab) {
            notes.push(if grammar.productions().len() == lab.grammar.productions().len() {
                text!("{action} changes nothing: {reason}", "{action} no cambia nada: {reason}")
            } else {
                text!(
                    "{action} only drops productions that are repeated or derive nothing: {reason}",
                    "{action} solo quita producciones repetidas o que no derivan nada: {reason}"
                )
            });
            if self == Self::LeftFactor {
                notes.extend(what_factoring_leaves(&lab));
            }
        }
        Ok(Rewritten { definition: definition.rewritten(grammar), notes })
    }

    fn reason_to_rest(self, lab: &Lab) -> Option<Text> {
        match self {
            Self::RemoveLeftRecursion if lab.shape.left_recursion.is_empty() => Some(text!(
                "the grammar has no left recursion",
                "la gramática no es recursiva por la izquierda"
            )),
            Self::LeftFactor if !has_common_prefix(lab.grammar) => Some(text!(
                "no two bodies of a nonterminal start with the same symbol",
                "ningún no terminal tiene dos cuerpos que empiecen por el mismo símbolo"
            )),
            _ => None,
        }
    }
}

fn has_common_prefix(grammar: &Grammar) -> bool {
    let different: HashSet<(usize, &[Symbol])> =
        grammar.productions().map(|(_, it)| (it.head, &it.body[..])).collect();
    let mut starts = HashSet::default();
    different.into_iter().any(|(head, body)| !starts.insert((head, body.first())))
}

/// Whoever factors a grammar wants it to be LL(1), so this tells what still stands in the way.
fn what_factoring_leaves(lab: &Lab) -> Option<Text> {
    if !lab.shape.left_recursion.is_empty() {
        return Some(text!(
            "the grammar is not LL(1) because it is left-recursive: remove the left recursion first",
            "la gramática no es LL(1) porque es recursiva por la izquierda: elimina antes esa recursión"
        ));
    }
    let grammar = lab.grammar;
    let (terminal, one, other) = lab.ll1_clashes().find_map(|clash| {
        let (&one, rest) = clash.productions.split_first()?;
        let &other = rest.iter().find(|&&it| grammar[it].body != grammar[one].body)?;
        Some((clash.terminal, one, other))
    })?;
    let can_start = |number: u32| {
        let mut first = lab.no_terminals();
        lab.sets.add_first(&grammar[number].body, &mut first);
        first.contains(terminal)
    };
    let is_hidden_prefix = can_start(one) && can_start(other);
    let terminal = Text::code(grammar.name(Symbol::Terminal(terminal)));
    let [one, other] = [one, other].map(|number| Text::code(&grammar.show(number)));
    Some(if is_hidden_prefix {
        text!(
            "{one} and {other} can both start with {terminal}, but only through a nonterminal: put its bodies in its place, and factor again",
            "tanto {one} como {other} pueden empezar por {terminal}, pero solo a través de un no terminal: sustitúyelo por sus cuerpos y vuelve a factorizar"
        )
    } else {
        text!(
            "{one} and {other} still compete on {terminal}, because a body can be empty and {terminal} can follow it: factoring does not mend that",
            "{one} sigue compitiendo con {other} ante {terminal}, porque un cuerpo puede ser vacío y {terminal} puede seguirlo: factorizar no lo arregla"
        )
    })
}
