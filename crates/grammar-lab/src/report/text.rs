//! Reports for people.

use pl1_core::grammar::Grammar;
use pl1_core::{Locale, Source, Tree, text};

use super::contrast::contrast;
use super::page::Page;
use super::prose::{explanation, membership, recursions, summary};
use super::{MOST_EXPLAINED, Section};
use crate::{Lab, Limit, Method, Trial};

/// The classes that the grammar is in, and the first reasons why it is not in the others.
pub fn verdict(lab: &Lab, name: &str, method: Option<Method>, locale: Locale) -> String {
    const FEW: usize = 2;
    let mut page = Page::new(locale);
    page.say(text!("{name}: {}", "{name}: {}", summary(lab)));
    for &method in Method::ALL {
        page.say(text!("  {:<8} {}", "  {:<8} {}", method.title(), membership(lab, method)));
    }
    for line in recursions(lab) {
        page.say(line);
    }
    for method in lab.telling_methods(method) {
        conflicts(&mut page, lab, method, FEW).unwrap_or_else(|limit| page.say(limit.message()));
    }
    page.text
}

fn conflicts(page: &mut Page, lab: &Lab, method: Method, most: usize) -> Result<(), Limit> {
    for conflict in lab.conflicts(method, most)? {
        page.line("");
        for line in explanation(lab, &conflict) {
            page.say(line);
        }
        if let Some(ambiguity) = &conflict.ambiguity {
            let trees =
                ambiguity.derivations.each_ref().map(|it| lab.tree_of(&ambiguity.sentence, it));
            for tree in contrast(&trees) {
                page.line(&format!("    {tree}"));
            }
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

/// One section, about the `chosen` method where that matters.
pub fn section(
    lab: &Lab,
    section: Section,
    chosen: Option<Method>,
    locale: Locale,
) -> Result<String, Limit> {
    let (mut page, method) = (Page::new(locale), section.method(chosen));
    match section {
        Section::Productions => {
            for (number, _) in lab.grammar.productions() {
                page.line(&format!("{number:>3}  {}", lab.grammar.show(number)));
            }
        }
        Section::Sets => page.sheet(&lab.sets_sheet(locale)),
        Section::Predict => page.sheet(&lab.predict_sheet(locale)),
        Section::Table => {
            page.say(text!("{} table", "tabla {}", method.title()));
            page.sheet(&lab.table_sheet(method)?);
        }
        Section::States => states(&mut page, lab, method)?,
        Section::Conflicts => {
            for method in lab.telling_methods(chosen) {
                conflicts(&mut page, lab, method, MOST_EXPLAINED)?;
            }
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
        page.say(text!("{} state {number}", "estado {number} de {}", method.title()));
        for (item, lookaheads) in lab.items(table, number)? {
            match lookaheads {
                Some(set) => page.line(&format!("  {item}   {{ {} }}", set.join(" "))),
                None => page.line(&format!("  {item}")),
            }
        }
        for &(symbol, target) in &state.transitions {
            let symbol = lab.grammar.name(symbol);
            page.say(text!("  goto({symbol}) = {target}", "  ir_a({symbol}) = {target}"));
        }
    }
    Ok(())
}

/// The steps of a parse, its numbers and its tree.
pub fn trial(trial: &Trial, sentence: &Source, locale: Locale) -> String {
    let (mut page, title) = (Page::new(locale), trial.method.title());
    let stack = match trial.method {
        Method::Ll1 => text!("stack (top first)", "pila (cima al principio)"),
        _ => text!("stack (top last)", "pila (cima al final)"),
    };
    let headings = [stack, text!("input", "entrada"), text!("action", "acción")];
    let mut rows = vec![headings.map(|it| it.get(locale).to_owned()).to_vec()];
    for step in &trial.steps {
        let action = step.action.text().get(locale).to_owned();
        rows.push(vec![step.stack.clone(), step.input.clone(), action]);
    }
    page.grid(&rows);
    page.line("");
    let is_at_end = trial.steps.last().is_some_and(|step| step.input == Grammar::END_NAME);
    page.say(if trial.is_accepted {
        text!("{title}: accepted", "{title}: frase aceptada")
    } else if is_at_end {
        text!("{title}: rejected at the end", "{title}: frase rechazada al final")
    } else {
        let word = trial.position + 1;
        text!("{title}: rejected at word {word}", "{title}: frase rechazada en la palabra {word}")
    });
    let numbers: String = trial.numbers.iter().map(|number| format!(" {number}")).collect();
    let direction = if trial.method == Method::Ll1 { "D" } else { "A" };
    page.say(text!("parse: {direction}{numbers}", "análisis: {direction}{numbers}"));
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
