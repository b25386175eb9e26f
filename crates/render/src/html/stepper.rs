//! The panes that replay a top-down parse: the stack, and the LL(1) table with the cell in use.

use maud::{Markup, PreEscaped, html};
use pl1_core::grammar::{Action, Grammar, Ll1Table, Replay, Symbol};
use pl1_core::{Analysis, Diagnostic, Locale, Phase, Text, text};
use serde_json::{Value, json};

use super::panes::pane;

/// The replay of the parse, unless the analysis stopped before the parser.
pub(super) fn replay_if_parsed<'a>(analysis: &'a Analysis) -> Option<Replay<'a>> {
    let is_parsed = !analysis.parse.is_empty() || analysis.ast.is_some();
    analysis.replay().filter(|_| is_parsed)
}

/// The controls, the stack, the productions and the table, if the program has a parse.
pub fn stepper(analysis: &Analysis, locale: Locale) -> Markup {
    let Some(mut replay) = replay_if_parsed(analysis) else { return html! {} };
    let grammar = replay.grammar();
    let start: Vec<&str> =
        replay.stack().iter().rev().map(|&symbol| grammar.name(symbol)).collect();
    let ll1 = Ll1Table::new(grammar);
    let mut steps = vec![step(&replay, &ll1, analysis, locale)];
    while replay.step() {
        steps.push(step(&replay, &ll1, analysis, locale));
    }
    let last = steps.len() - 1;
    let is_accepted = replay.action() == Action::Accept && parse_errors(analysis).next().is_none();
    let data = json!({"start": start, "steps": steps, "isAccepted": is_accepted});
    let buttons = [
        ("-Infinity", "|◂", text!("First step", "Primer paso")),
        ("-1", "◂", text!("Step back", "Paso anterior")),
        ("1", "▸", text!("Step forward", "Paso siguiente")),
        ("Infinity", "▸|", text!("Last step", "Último paso")),
    ];
    html! {
        section.pane #stepper {
            .bar {
                @for (by, sign, title) in buttons { button data-by=(by) aria-label=(title.get(locale)) title=(title.get(locale)) { (sign) } }
                button #play aria-pressed="false" { (text!("Play", "Reproducir").get(locale)) }
                input #position type="range" min="0" max=(last) aria-label=(text!("Step", "Paso").get(locale));
                span.faint #count {}
                code #action aria-live="polite" {}
            }
        }
        .row.parser {
            (pane("stack", text!("Stack", "Pila").get(locale), html! { ol.code {} }))
            (pane("productions", text!("Productions", "Producciones").get(locale), productions(grammar)))
            (pane("table", text!("LL(1) table", "Tabla LL(1)").get(locale), table(grammar, &ll1)))
        }
        // With no `<` in it, no text can end the element.
        script #parse type="application/json" { (PreEscaped(data.to_string().replace('<', "\\u003c"))) }
    }
}

fn step(replay: &Replay, table: &Ll1Table, analysis: &Analysis, locale: Locale) -> Value {
    let (grammar, word, top) =
        (replay.grammar(), replay.lookahead(), replay.stack().last().copied());
    let terminal = word.terminal.map(|it| grammar.name(Symbol::Terminal(it)));
    let next = Text::excerpt(terminal.unwrap_or(analysis.source.slice(word.span)));
    let wanted = top.map_or("", |top| grammar.name(top));
    let (mut pushes, mut cell) = (Vec::new(), None);
    if let (Some(Symbol::Nonterminal(row)), Some(column)) = (top, word.terminal) {
        cell = Some([row, column]);
    }
    let says = match replay.action() {
        Action::Expand(number) => {
            pushes.extend(grammar[number].body.iter().map(|&symbol| grammar.name(symbol)));
            let line = format!("M[{wanted}, {next}] = {number}:  {}", grammar.show(number));
            Text::owned(line.clone(), line)
        }
        Action::Match => {
            text!("{next} matches the top of the stack", "{next} coincide con la cima de la pila")
        }
        Action::Accept if parse_errors(analysis).next().is_some() => stopped(replay, analysis),
        Action::Accept => text!(
            "the stack and the input are both at $: accepted",
            "la pila y la entrada están en $: se acepta"
        ),
        _ if cell.is_some_and(|[row, column]| table.cell(row, column).is_empty()) => {
            text!("error: M[{wanted}, {next}] is empty", "error: M[{wanted}, {next}] está vacía")
        }
        _ if cell.is_none() && terminal.is_some() => text!(
            "error: {next} does not match {wanted}, the top of the stack",
            "error: {next} no coincide con {wanted}, la cima de la pila"
        ),
        _ => {
            cell = None;
            stopped(replay, analysis)
        }
    };
    let production = if let Action::Expand(number) = replay.action() { Some(number) } else { None };
    let says = says.get(locale).replace('`', "");
    json!({"pushes": pushes, "production": production, "token": replay.position(), "cell": cell, "says": says})
}

fn parse_errors<'a>(analysis: &'a Analysis) -> impl Iterator<Item = &'a Diagnostic> {
    analysis.diagnostics.errors().filter(|it| it.code.phase() != Phase::Semantic)
}

/// The end of a parse that the table would not stop, as at a lexical error or too deep a nesting.
fn stopped(replay: &Replay, analysis: &Analysis) -> Text {
    let ahead = parse_errors(analysis).filter(|it| it.span.start >= replay.lookahead().span.start);
    match ahead.min_by_key(|it| it.span.start).or(parse_errors(analysis).last()) {
        Some(error) => {
            let (code, message) = (error.code, &error.message);
            text!(
                "error {code} stops the parse: {message}",
                "el error {code} detiene el análisis: {message}"
            )
        }
        None => text!("the parse stops here", "el análisis se detiene aquí"),
    }
}

fn productions(grammar: &Grammar) -> Markup {
    html! { ol.code { @for (number, _) in grammar.productions() { li { (grammar.show(number)) } } } }
}

fn table(grammar: &Grammar, table: &Ll1Table) -> Markup {
    html! {
        table.grid.code {
            thead { tr { th {} @for terminal in grammar.terminals() { th scope="col" { (terminal) } } } }
            tbody {
                @for (row, nonterminal) in grammar.nonterminals().enumerate() {
                    tr {
                        th scope="row" { (nonterminal) }
                        @for column in 0..grammar.terminals().len() {
                            @let numbers = table.cell(row, column);
                            td title=[numbers.first().map(|&it| grammar.show(it))] {
                                (numbers.iter().map(u32::to_string).collect::<Vec<_>>().join("/"))
                            }
                        }
                    }
                }
            }
        }
    }
}
