//! Reports for people.

use std::fmt::Write;

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Locale, Source, Text, Tree, text};
use pl1_render::printable;

use super::sheets::Sheet;
use super::{MOST_EXPLAINED, Section};
use crate::read::{is_glued, is_plain_word};
use crate::{Conflict, Lab, Limit, Mark, Method, Trial};

/// Lines of prose, or of symbols, which may hold anything.
struct Page {
    text: String,
    locale: Locale,
}

impl Page {
    fn new(locale: Locale) -> Page {
        Page { text: String::new(), locale }
    }

    fn line(&mut self, line: &str) {
        _ = writeln!(self.text, "{}", printable(line.trim_end()));
    }

    fn say(&mut self, line: Text) {
        self.line(line.get(self.locale));
    }

    fn grid(&mut self, rows: &[Vec<String>]) {
        const WIDEST: usize = 60;
        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].chars().count())
                .filter(|&it| it <= WIDEST)
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
        for row in rows {
            self.line(
                &row.iter()
                    .zip(&widths)
                    .map(|(cell, width)| format!("{cell:<width$}  "))
                    .collect::<String>(),
            );
        }
    }

    /// As a grid, unless that would be too wide to read.
    fn sheet(&mut self, sheet: &Sheet) {
        const MOST_COLUMNS: usize = 24;
        if sheet.columns.len() > MOST_COLUMNS {
            for row in &sheet.rows {
                let mut line = format!("{}:", row.heading);
                row.cells.iter().for_each(|(column, entries)| {
                    line.extend(["   ", &sheet.columns[*column], " ", &entries.join("/")])
                });
                self.line(&line);
            }
            return;
        }
        let mut rows = vec![[&[sheet.corner.to_owned()], &sheet.columns[..]].concat()];
        for row in &sheet.rows {
            let mut cells = vec![String::new(); sheet.columns.len() + 1];
            cells[0] = row.heading.clone();
            row.cells.iter().for_each(|(column, entries)| cells[column + 1] = entries.join("/"));
            rows.push(cells);
        }
        self.grid(&rows);
    }
}

/// The classes that the grammar is in, and the first reasons why it is not in the others.
pub fn verdict(lab: &Lab, name: &str, method: Option<Method>, locale: Locale) -> String {
    const FEW: usize = 2;
    let mut page = Page::new(locale);
    page.say(text!("{name}: {}", "{name}: {:#}", size(lab.grammar)));
    Method::ALL.into_iter().for_each(|method| {
        page.say(text!("  {:<8} {}", "  {:<8} {:#}", method.title(), membership(lab, method)))
    });
    recursions(lab).into_iter().for_each(|line| page.say(line));
    for method in lab.telling_methods(method) {
        conflicts(&mut page, lab, method, FEW).unwrap_or_else(|limit| page.say(limit.message()));
    }
    page.text
}

pub(super) fn size(grammar: &Grammar) -> Text {
    let (productions, nonterminals, terminals) =
        (grammar.productions().len(), grammar.nonterminals().len(), grammar.terminals().len() - 1);
    let [nonterminals, terminals] = [
        (nonterminals, Text::new("nonterminal", "no terminal")),
        (terminals, Text::new("terminal", "terminal")),
    ]
    .map(|(count, noun)| Text::count(count, &noun));
    let productions = if productions == 1 {
        text!("1 production", "1 producción")
    } else {
        text!("{productions} productions", "{productions} producciones")
    };
    text!(
        "{productions}, {nonterminals}, {terminals}",
        "{productions:#}, {nonterminals:#}, {terminals:#}"
    )
}

pub(super) fn membership(lab: &Lab, method: Method) -> Text {
    let is_settled = |method| lab.table(method).is_ok_and(|table| table.settled > 0);
    let has_shift_conflict =
        || lab.table(Method::Lalr1).is_ok_and(|table| table.has_shift_conflict);
    let lalr_is_enough = || lab.is_in(Method::Lalr1) == Ok(true);
    match (lab.is_in(method), method) {
        (Err(limit), _) => text!("unknown: {}", "no se sabe: {:#}", limit.message()),
        (Ok(true), _) => {
            let needs_precedence = match method {
                Method::Ll1 => false,
                Method::Lr1 if lalr_is_enough() => is_settled(Method::Lalr1),
                _ => is_settled(method),
            };
            match needs_precedence {
                true => text!(
                    "yes, thanks to the declared precedence",
                    "sí, gracias a la precedencia declarada"
                ),
                false => text!("yes", "sí"),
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
            text!("no: {}", "no: {:#}", Text::count(count, &Text::new("conflict", "conflicto")))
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
    let left = lab.shape.left_recursion.iter().take(MOST).map(|path| match is_hidden(path) {
        true => text!(
            "left recursion, behind what can be empty: {}",
            "recursión por la izquierda, tras lo que puede ser vacío: {}",
            show(path)
        ),
        false => text!("left recursion: {}", "recursión por la izquierda: {}", show(path)),
    });
    cycles.chain(left).collect()
}

fn conflicts(page: &mut Page, lab: &Lab, method: Method, most: usize) -> Result<(), Limit> {
    for conflict in lab.conflicts(method, most)? {
        page.line("");
        explanation(lab, &conflict).into_iter().for_each(|line| page.say(line));
        if let Some(ambiguity) = &conflict.ambiguity {
            let trees =
                ambiguity.derivations.each_ref().map(|it| lab.tree_of(&ambiguity.sentence, it));
            super::contrast::contrast(&trees)
                .iter()
                .for_each(|tree| page.line(&format!("    {tree}")));
        }
    }
    let (more, title) = (lab.conflict_count(method)?.saturating_sub(most), method.title());
    if more > 0 {
        let hint = if most < MOST_EXPLAINED {
            format!(": --show conflicts --method {}", method.name())
        } else {
            String::new()
        };
        page.line("");
        page.say(text!(
            "and {more} more in the {title} table{hint}",
            "y {more} más en la tabla {title}{hint}"
        ));
    }
    Ok(())
}

/// A heading, and then indented lines.
pub(super) fn explanation(lab: &Lab, conflict: &Conflict) -> Vec<Text> {
    const MOST_RIVALS: usize = 20;
    let grammar = lab.grammar;
    let spell = |terminals: &[usize]| {
        terminals.iter().map(|&it| grammar.name(Symbol::Terminal(it))).collect::<Vec<_>>().join(" ")
    };
    let (title, kind, terminal) =
        (conflict.method.title(), conflict.kind, spell(&[conflict.terminal]));
    let row = match conflict.method {
        Method::Ll1 => Text::code(grammar.name(Symbol::Nonterminal(conflict.row))),
        _ => text!("state {}", "el estado {}", conflict.row),
    };
    let spanish_kind = kind.replace("shift", "desplazamiento").replace("reduce", "reducción");
    let mut lines = vec![text!(
        "{title} conflict ({kind}) in {row} on `{terminal}`:",
        "conflicto {title} ({spanish_kind}) en {row:#} con `{terminal}`:"
    )];
    let width = conflict
        .rivals
        .iter()
        .map(|(_, rival, _)| rival.chars().count())
        .max()
        .unwrap_or(0)
        .min(100);
    lines.extend(conflict.rivals.iter().take(MOST_RIVALS).map(|(number, rival, why)| {
        text!("  {number:>3}  {rival:<width$}   {why}", "  {number:>3}  {rival:<width$}   {why:#}")
    }));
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

/// One section, about the `chosen` method where that matters.
pub fn section(
    lab: &Lab,
    section: Section,
    chosen: Option<Method>,
    locale: Locale,
) -> Result<String, Limit> {
    let (mut page, method) = (Page::new(locale), section.method(chosen));
    match section {
        Section::Productions => lab
            .grammar
            .productions()
            .for_each(|(it, _)| page.line(&format!("{it:>3}  {}", lab.grammar.show(it)))),
        Section::Sets => page.sheet(&lab.sets_sheet()),
        Section::Predict => page.sheet(&lab.predict_sheet()),
        Section::Table => {
            page.say(text!("{} table", "tabla {}", method.title()));
            page.sheet(&lab.table_sheet(method)?);
        }
        Section::States => states(&mut page, lab, method)?,
        Section::Conflicts => {
            lab.telling_methods(chosen)
                .into_iter()
                .try_for_each(|method| conflicts(&mut page, lab, method, MOST_EXPLAINED))?;
            if page.text.is_empty() {
                page.say(text!("no conflicts", "no hay conflictos"));
            }
        }
    }
    Ok(page.text.trim_start_matches('\n').into())
}

fn states(page: &mut Page, lab: &Lab, method: Method) -> Result<(), Limit> {
    let table = lab.table(method)?;
    for (number, state) in table.states.iter().enumerate() {
        page.say(text!("{} state {number}", "estado {} {number}", method.title()));
        for (item, lookaheads) in lab.items(table, number)? {
            page.line(&lookaheads.map_or_else(
                || format!("  {item}"),
                |set| format!("  {item}   {{ {} }}", set.join(" ")),
            ));
        }
        for &(symbol, target) in &state.transitions {
            page.line(&format!("  goto({}) = {target}", lab.grammar.name(symbol)));
        }
    }
    Ok(())
}

/// The steps of a parse, its numbers and its tree.
pub fn trial(trial: &Trial, sentence: &Source, locale: Locale) -> String {
    let (mut page, title) = (Page::new(locale), trial.method.title());
    let stack = if trial.method == Method::Ll1 { "stack (top first)" } else { "stack (top last)" };
    let steps = trial.steps.iter().map(|step| step.to_vec());
    page.grid(
        &[vec![stack.into(), "input".into(), "action".into()]]
            .into_iter()
            .chain(steps)
            .collect::<Vec<_>>(),
    );
    page.line("");
    let is_at_end = trial.steps.last().is_some_and(|[_, input, _]| input == Grammar::END_NAME);
    page.say(match trial.is_accepted {
        true => text!("{title}: accepted", "{title}: aceptada"),
        false if is_at_end => text!("{title}: rejected at the end", "{title}: rechazada al final"),
        false => text!(
            "{title}: rejected at word {}",
            "{title}: rechazada en la palabra {}",
            trial.position + 1
        ),
    });
    let numbers: String = trial.numbers.iter().map(|number| format!(" {number}")).collect();
    page.line(&format!("parse: {}{numbers}", if trial.method == Method::Ll1 { "D" } else { "A" }));
    page.text + &trial.tree.as_ref().map(|tree| outline(tree, sentence)).unwrap_or_default()
}

/// Each child under its parent, so that grouping shows. Only a very deep tree has its lists lined up.
fn outline(tree: &Tree, sentence: &Source) -> String {
    const DEEPEST: usize = 40;
    let (mut lines, mut pending) = (String::new(), vec![(Tree::ROOT, 0)]);
    while let Some((id, depth)) = pending.pop() {
        if depth > DEEPEST {
            let mut flat = Vec::new();
            _ = pl1_render::text::tree(tree, sentence, &mut flat);
            return String::from_utf8_lossy(&flat).into_owned();
        }
        let number = tree[id].production.map(|it| format!(" ({it})")).unwrap_or_default();
        let kind = pl1_render::printable(tree.kind(&tree[id]));
        lines += &format!("{}{kind}{number}\n", "  ".repeat(depth));
        pending.extend(tree[id].children.iter().rev().map(|&child| (child, depth + 1)));
    }
    lines
}

/// The sets that are wrong, and a count.
pub fn marks(marks: &[Mark], file: &str, locale: Locale) -> String {
    let mut page = Page::new(locale);
    for mark in marks {
        let missing = (!mark.missing.is_empty())
            .then(|| text!("lacks {}", "le falta {}", mark.missing.join(" ")));
        let extra = (!mark.extra.is_empty())
            .then(|| text!("should not have {}", "le sobra {}", mark.extra.join(" ")));
        let fault = match (missing, extra) {
            (Some(missing), Some(extra)) => {
                text!("{missing}  and {extra}", "{missing:#}  y {extra:#}")
            }
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) => continue,
        };
        page.say(text!("{file}:{}: {} {fault}", "{file}:{}: a {} {fault:#}", mark.line, mark.set));
    }
    let right = marks.iter().filter(|mark| mark.is_right()).count();
    page.say(text!(
        "{right} of {} sets are right",
        "{right} de {} conjuntos son correctos",
        marks.len()
    ));
    page.text
}

/// A grammar in plain BNF, which reads back as itself.
pub fn bnf(grammar: &Grammar) -> String {
    let is_head = |name: &str| grammar.nonterminal(name).is_some();
    let can_go_bare = |name: &str| {
        is_plain_word(name) && !name.starts_with(['#', '%']) && !is_glued(name, is_head)
    };
    let quoted = |name: &str| match name {
        _ if can_go_bare(name) => name.to_owned(),
        _ if name.contains('"') => format!("'{name}'"),
        _ => format!("\"{name}\""),
    };
    let start_first = std::iter::once(grammar.start())
        .chain((0..grammar.nonterminals().len()).filter(|&it| it != grammar.start()));
    let mut page = Page::new(Locale::English);
    for head in start_first.filter(|&head| !grammar.alternatives(head).is_empty()) {
        let body = |&number: &u32| match &grammar[number].body[..] {
            [] => "λ".into(),
            body => body
                .iter()
                .map(|&symbol| quoted(grammar.name(symbol)))
                .collect::<Vec<_>>()
                .join(" "),
        };
        let bodies: Vec<String> = grammar.alternatives(head).iter().map(body).collect();
        page.line(&format!(
            "{} -> {}",
            quoted(grammar.name(Symbol::Nonterminal(head))),
            bodies.join(" | ")
        ));
    }
    page.text
}
