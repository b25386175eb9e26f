//! What is said about a grammar, in the same words on the terminal and on the page.

use pl1_core::grammar::Symbol;
use pl1_core::{Text, text};

use crate::{Conflict, Lab, Method, Notation, Rival};

/// How many productions and symbols it has, and the notation that was taken.
pub(super) fn summary(lab: &Lab) -> Text {
    let size = size(lab);
    match lab.definition.notation().map(Notation::name) {
        Some(name) => text!("{size}; notation {name}", "{size}; notación {name}"),
        None => size,
    }
}

fn size(lab: &Lab) -> Text {
    let grammar = lab.grammar;
    let nonterminals =
        Text::count(lab.definition.named().count(), &Text::new("nonterminal", "no terminal"));
    let terminals = Text::count(grammar.terminals().len() - 1, &Text::new("terminal", "terminal"));
    let productions = grammar.productions().len();
    let productions = if productions == 1 {
        text!("1 production", "1 producción")
    } else {
        text!("{productions} productions", "{productions} producciones")
    };
    text!(
        "{productions}, {nonterminals}, {terminals}",
        "{productions}, {nonterminals}, {terminals}"
    )
}

/// Whether it is in the class of `method`, and if not, why.
pub(super) fn membership(lab: &Lab, method: Method) -> Text {
    let is_settled = |method| lab.table(method).is_ok_and(|table| table.settled > 0);
    let has_shift_conflict =
        || lab.table(Method::Lalr1).is_ok_and(|table| table.has_shift_conflict);
    let lalr_is_enough = || lab.is_in(Method::Lalr1) == Ok(true);
    match (lab.is_in(method), method) {
        (Err(limit), _) => text!("unknown: {}", "no se sabe: {}", limit.message()),
        (Ok(true), _) => {
            let needs_precedence = match method {
                Method::Ll1 => false,
                Method::Lr1 if lalr_is_enough() => is_settled(Method::Lalr1),
                _ => is_settled(method),
            };
            if needs_precedence {
                text!(
                    "yes, thanks to the declared precedence",
                    "sí, gracias a la precedencia declarada"
                )
            } else {
                text!("yes", "sí")
            }
        }
        _ if !lab.shape.cycles.is_empty() => text!("no: it is cyclic", "no: es cíclica"),
        (_, Method::Ll1) if !lab.shape.left_recursion.is_empty() => {
            text!("no: it is left-recursive", "no: es recursiva por la izquierda")
        }
        (_, Method::Lr1) if has_shift_conflict() => text!(
            "no: a shift/reduce conflict of LALR(1) stays in it",
            "no: conserva un conflicto de desplazamiento/reducción de LALR(1)"
        ),
        _ => {
            let count = lab.conflict_count(method).unwrap_or(0);
            text!("no: {}", "no: {}", Text::count(count, &Text::new("conflict", "conflicto")))
        }
    }
}

/// A line for each of the first cycles and left recursions, with its path.
pub(super) fn recursions(lab: &Lab) -> Vec<Text> {
    const MOST: usize = 10;
    let show = |path: &[u32]| {
        let steps = path
            .iter()
            .take(MOST)
            .map(|&number| format!("{} ({number})", lab.grammar.show(number)));
        steps.chain((path.len() > MOST).then(|| "...".into())).collect::<Vec<_>>().join(", ")
    };
    let is_hidden = |path: &[u32]| {
        let heads =
            path.iter().cycle().skip(1).map(|&next| Symbol::Nonterminal(lab.grammar[next].head));
        path.iter()
            .zip(heads)
            .any(|(&number, head)| lab.grammar[number].body.first() != Some(&head))
    };
    let cycles =
        lab.shape.cycles.iter().take(MOST).map(|path| text!("cycle: {}", "ciclo: {}", show(path)));
    let left = lab.shape.left_recursion.iter().take(MOST).map(|path| {
        if is_hidden(path) {
            text!(
                "left recursion, behind what can be empty: {}",
                "recursión por la izquierda, tras lo que puede ser vacío: {}",
                show(path)
            )
        } else {
            text!("left recursion: {}", "recursión por la izquierda: {}", show(path))
        }
    });
    cycles.chain(left).collect()
}

/// A heading, and then indented lines.
pub(super) fn explanation(lab: &Lab, conflict: &Conflict) -> Vec<Text> {
    const MOST_RIVALS: usize = 20;
    let grammar = lab.grammar;
    let spell = |terminals: &[usize]| {
        terminals.iter().map(|&it| grammar.name(Symbol::Terminal(it))).collect::<Vec<_>>().join(" ")
    };
    let title = conflict.method.title();
    let kind = conflict.kind.title();
    let terminal = spell(&[conflict.terminal]);
    let row = match conflict.method {
        Method::Ll1 => {
            let name = |nonterminal| Text::code(grammar.name(Symbol::Nonterminal(nonterminal)));
            let (row, owner) =
                (name(conflict.row), name(lab.owner(conflict.row, Some(conflict.terminal))));
            if row == owner { row } else { text!("{owner}, at {row},", "{owner}, en {row},") }
        }
        _ => text!("state {}", "el estado {}", conflict.row),
    };
    let mut lines = vec![text!(
        "{title} conflict ({kind}) in {row} on `{terminal}`:",
        "conflicto {title} ({kind}) en {row} con `{terminal}`:"
    )];
    let widest = conflict.rivals.iter().map(|rival| rival.text.chars().count()).max();
    let width = widest.unwrap_or(0).min(100);
    for Rival { production, text, reason } in conflict.rivals.iter().take(MOST_RIVALS) {
        let rival = format!("  {production:>3}  {text:<width$}");
        lines.push(text!("{rival}   {reason}", "{rival}   {reason}"));
    }
    if let more @ 1.. = conflict.rivals.len().saturating_sub(MOST_RIVALS) {
        lines.push(text!("       and {more} more", "       y {more} más"));
    }
    if let Some(input) = &conflict.input {
        let input = format!("{} • {terminal}", spell(input));
        lines.push(text!("  shortest input: {}", "  entrada más corta: {}", input.trim_start()));
    }
    if let Some(ambiguity) = &conflict.ambiguity {
        let sentence =
            Some(spell(&ambiguity.sentence)).filter(|it| !it.is_empty()).unwrap_or("λ".into());
        lines.push(text!(
            "  the grammar is ambiguous: `{sentence}` has two trees",
            "  la gramática es ambigua: `{sentence}` tiene dos árboles"
        ));
    }
    lines
}
