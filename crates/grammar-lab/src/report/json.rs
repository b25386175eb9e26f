//! Reports as JSON.

use pl1_core::grammar::{Symbol, TerminalSet};
use pl1_core::{Locale, Source};
use serde_json::{Value, json};

use super::{MOST_EXPLAINED, Section};
use crate::{Conflict, Lab, Limit, Method, Notation, Trial};

/// The sets, the classes and the conflicts of a grammar, with the `sections` that they do not cover.
pub fn json(lab: &Lab, sections: &[Section], chosen: Option<Method>, locale: Locale) -> Value {
    let grammar = lab.grammar;
    let by_nonterminal = |sets: &[TerminalSet]| {
        lab.definition
            .named()
            .map(|(index, name)| (name, lab.names(&sets[index])))
            .collect::<Value>()
    };
    let productions =
        pl1_render::json::productions(grammar).zip(1..).map(|(mut production, number)| {
            production["predict"] = lab.names(&lab.sets.predict(grammar, number)).into();
            production
        });
    let conflicts = lab
        .telling_methods(chosen)
        .into_iter()
        .flat_map(|method| lab.conflicts(method, MOST_EXPLAINED).unwrap_or_default());
    let nullable = lab.definition.named().filter(|&(index, _)| lab.sets.nullable[index]);
    let classes = Method::ALL.iter().map(|&method| (method.name(), lab.is_in(method).ok()));
    let mut object = json!({
        "notation": lab.definition.notation().map(Notation::name),
        "start": grammar.name(Symbol::Nonterminal(grammar.start())),
        "terminals": grammar.terminals().skip(1).collect::<Value>(),
        "nonterminals": lab.definition.named().map(|(_, name)| name).collect::<Value>(),
        "productions": productions.collect::<Value>(),
        "nullable": nullable.map(|(_, name)| name).collect::<Value>(),
        "first": by_nonterminal(&lab.sets.first),
        "follow": by_nonterminal(&lab.sets.follow),
        "classes": classes.collect::<Value>(),
        "conflicts": conflicts.map(|it| conflict(lab, &it, locale)).collect::<Value>(),
        "cycles": lab.shape.cycles,
        "left_recursion": lab.shape.left_recursion,
        "limit": lab.limit().map(|limit| limit.what.get(locale).to_owned()),
    });
    for &section in sections {
        let value = match section {
            Section::Table => table(lab, section.method(chosen)),
            Section::States => states(lab, section.method(chosen)),
            _ => continue,
        };
        object[section.name()] = value.unwrap_or_else(|limit| {
            object["limit"] = limit.what.get(locale).into();
            Value::Null
        });
    }
    object
}

fn conflict(lab: &Lab, conflict: &Conflict, locale: Locale) -> Value {
    let spell = |terminals: &[usize]| {
        terminals.iter().map(|&it| lab.grammar.name(Symbol::Terminal(it))).collect::<Value>()
    };
    let is_top_down = conflict.method == Method::Ll1;
    let owner = is_top_down.then(|| lab.owner(conflict.row, Some(conflict.terminal)));
    let name = |nonterminal| lab.grammar.name(Symbol::Nonterminal(nonterminal));
    let rivals = conflict.rivals.iter().map(
        |it| json!({"production": it.production, "text": it.text, "reason": it.reason.get(locale)}),
    );
    let ambiguity = conflict
        .ambiguity
        .as_ref()
        .map(|it| json!({"sentence": spell(&it.sentence), "derivations": it.derivations}));
    json!({
        "method": conflict.method.name(),
        "kind": conflict.kind.name(),
        "nonterminal": owner.map(name),
        "part": owner.filter(|&owner| owner != conflict.row).map(|_| name(conflict.row)),
        "state": (!is_top_down).then_some(conflict.row),
        "terminal": lab.grammar.name(Symbol::Terminal(conflict.terminal)),
        "rivals": rivals.collect::<Value>(),
        "input": conflict.input.as_deref().map(spell),
        "ambiguity": ambiguity,
    })
}

fn table(lab: &Lab, method: Method) -> Result<Value, Limit> {
    let sheet = lab.table_sheet(method)?;
    let cells = |cells: Vec<(usize, Vec<String>)>| {
        cells
            .into_iter()
            .map(|(column, entries)| (sheet.columns[column].as_str(), entries))
            .collect::<Value>()
    };
    let rows: Value = sheet.rows.into_iter().map(|row| (row.heading, cells(row.cells))).collect();
    Ok(Value::from_iter([("method", method.name().into()), ("rows", rows)]))
}

fn states(lab: &Lab, method: Method) -> Result<Value, Limit> {
    let table = lab.table(method)?;
    let state = |number: usize| {
        let items = lab
            .items(table, number)?
            .into_iter()
            .map(|(item, lookaheads)| json!({"item": item, "lookaheads": lookaheads}));
        let transitions = table.states[number]
            .transitions
            .iter()
            .map(|&(symbol, target)| (lab.grammar.name(symbol), target));
        let items: Value = items.collect();
        Ok(json!({"items": items, "transitions": transitions.collect::<Value>()}))
    };
    (0..table.states.len()).map(state).collect()
}

/// The parse of one sentence.
pub fn trial_json(trial: &Trial, sentence: &Source) -> Value {
    let steps = trial
        .steps
        .iter()
        .map(|it| json!({"stack": it.stack, "input": it.input, "action": it.action.text().get(Locale::English)}));
    let nodes = |tree| pl1_render::json::nodes(tree, sentence).collect::<Vec<_>>();
    json!({
        "method": trial.method.name(),
        "accepted": trial.is_accepted,
        "position": trial.position,
        "steps": steps.collect::<Value>(),
        "numbers": trial.numbers,
        "tree": trial.tree.as_ref().map(nodes),
    })
}
