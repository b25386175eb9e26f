//! An analysis as one line of JSON. Long lists are written item by item, never held whole.

use std::io::{self, Write};

use pl1_core::automaton::Transition;
use pl1_core::grammar::{Action, Grammar, Replay};
use pl1_core::{Analysis, Artefact, Diagnostic, Entry, Locale, Severity, Source, Table, Tree};
use serde::Serialize;
use serde_json::{Value, json};

use crate::text::STACK_SHOWN;

/// Writes the object of one file: its verdict, its diagnostics and each of `artefacts`.
/// One that was not requested is an error.
pub fn write(
    analysis: &Analysis,
    artefacts: &[Artefact],
    locale: Locale,
    out: &mut dyn Write,
) -> io::Result<()> {
    artefacts.iter().try_for_each(|&artefact| crate::check_kept(artefact, analysis))?;
    let (source, diagnostics) = (analysis.source, &analysis.diagnostics);
    let head = json!({
        "file": source.name(),
        "language": analysis.frontend.language().name,
        "dialect": analysis.frontend.dialect(),
        "ok": analysis.is_ok(),
        "diagnostics": diagnostics.shown().iter().map(|it| diagnostic(it, source, locale)).collect::<Value>(),
        "omitted": diagnostics.omitted(Severity::Error) + diagnostics.omitted(Severity::Warning),
    })
    .to_string();
    out.write_all(head.strip_suffix('}').unwrap_or(&head).as_bytes())?;
    for &name in artefacts {
        write!(out, ",\"{}\":", name.name())?;
        artefact(name, analysis, out).unwrap_or_else(|| out.write_all(b"null"))?;
    }
    out.write_all(b"}\n")
}

/// One diagnostic.
pub fn diagnostic(diagnostic: &Diagnostic, source: &Source, locale: Locale) -> Value {
    let (start, end) = (source.position(diagnostic.span), source.position(diagnostic.span.after()));
    let labels = diagnostic.labels.iter().map(|label| {
        let at = source.position(label.span);
        json!({"message": label.text.get(locale), "line": at.line, "column": at.column})
    });
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "phase": diagnostic.code.phase().name(),
        "code": diagnostic.code.to_string(),
        "message": diagnostic.message.get(locale),
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "labels": labels.collect::<Value>(),
        "help": diagnostic.help.as_ref().map(|help| help.get(locale)),
    })
}

fn artefact(
    artefact: Artefact,
    analysis: &Analysis,
    out: &mut dyn Write,
) -> Option<io::Result<()>> {
    let source = analysis.source;
    Some(match artefact {
        Artefact::Scan => {
            list(analysis.scan.as_ref()?.transitions.iter().map(|it| transition(it, analysis)), out)
        }
        Artefact::Tokens => list(tokens(analysis), out),
        Artefact::Grammar => list(productions(analysis.frontend.grammar()?), out),
        Artefact::Parse => list(&analysis.parse, out),
        Artefact::Trace => list(steps(analysis.replay()?, source), out),
        Artefact::Tree => list(nodes(&analysis.replay()?.into_tree(), source), out),
        Artefact::Ast => list(nodes(analysis.ast.as_ref()?, source), out),
        Artefact::Symbols => {
            list(analysis.symbols.as_ref()?.tables.iter().map(|it| table(it, source)), out)
        }
        Artefact::Code => {
            serde_json::to_writer(out, analysis.code.as_ref()?).map_err(io::Error::from)
        }
        Artefact::Expanded => {
            serde_json::to_writer(out, analysis.expanded.as_ref()?).map_err(io::Error::from)
        }
        _ => return None,
    })
}

fn list(items: impl IntoIterator<Item: Serialize>, out: &mut dyn Write) -> io::Result<()> {
    Ok(serde::Serializer::collect_seq(&mut serde_json::Serializer::new(out), items)?)
}

fn transition(step: &Transition, analysis: &Analysis) -> Value {
    json!({
        "state": step.state,
        "character": analysis.source.slice(step.character),
        "column": step.column,
        "next": step.next,
        "token": step.accepted.map(|kind| analysis.lexicon[kind].name),
        "line": analysis.source.position(step.character).line,
    })
}

#[derive(Serialize)]
struct TokenObject<'a> {
    kind: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<u16>,
    text: &'a str,
    line: u32,
    column: u32,
}

fn tokens<'a>(analysis: &'a Analysis) -> impl Iterator<Item = TokenObject<'a>> {
    analysis.listed_tokens().iter().map(|token| {
        let (text, at) = (analysis.source.slice(token.span), analysis.source.position(token.span));
        let kind = analysis.lexicon[token.kind];
        TokenObject { kind: kind.name, code: kind.code, text, line: at.line, column: at.column }
    })
}

/// A grammar's productions.
pub fn productions(grammar: &Grammar) -> impl Iterator<Item = Value> {
    grammar.productions().map(|(number, production)| {
        let written = grammar.written(production);
        json!({"number": number, "head": written.head, "body": written.body})
    })
}

#[derive(Serialize)]
struct StepObject<'a> {
    stack: Vec<&'a str>,
    depth: usize,
    lookahead: Option<&'a str>,
    token: usize,
    line: u32,
    column: u32,
    action: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    production: Option<u32>,
}

/// The steps of a top-down parse.
pub fn steps<'a>(
    mut replay: Replay<'a>,
    source: &'a Source,
) -> impl Iterator<Item: Serialize> + 'a {
    let mut has_more = true;
    std::iter::from_fn(move || {
        has_more.then(|| {
            let (grammar, stack, word) = (replay.grammar(), replay.stack(), replay.lookahead());
            let (action, production) = match replay.action() {
                Action::Expand(number) => ("expand", Some(number)),
                Action::Match => ("match", None),
                Action::Accept => ("accept", None),
                _ => ("error", None),
            };
            let at = source.position(word.span);
            let step = StepObject {
                stack: stack.iter().rev().take(STACK_SHOWN).map(|&it| grammar.name(it)).collect(),
                depth: stack.len(),
                lookahead: word
                    .terminal
                    .map(|it| grammar.name(pl1_core::grammar::Symbol::Terminal(it))),
                token: replay.position(),
                line: at.line,
                column: at.column,
                action,
                production,
            };
            has_more = replay.step();
            step
        })
    })
}

#[derive(Serialize)]
struct NodeObject<'a> {
    kind: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    production: Option<u32>,
    line: u32,
    column: u32,
    children: Vec<usize>,
}

/// A tree's nodes, the root first. Each names its children by index.
pub fn nodes<'a>(tree: &'a Tree, source: &'a Source) -> impl Iterator<Item: Serialize> + 'a {
    tree.nodes().iter().map(|node| {
        let at = source.position(node.span);
        NodeObject {
            kind: tree.kind(node),
            text: tree.text(node, source),
            production: node.production,
            line: at.line,
            column: at.column,
            children: node.children.iter().map(|child| child.index()).collect(),
        }
    })
}

fn table(table: &Table, source: &Source) -> Value {
    let symbols: Value = table.entries.iter().map(|it| entry(it, source)).collect();
    json!({"kind": table.kind, "name": table.owner, "parent": table.parent, "symbols": symbols})
}

fn entry(entry: &Entry, source: &Source) -> Value {
    let at = source.position(entry.span);
    let mut object = json!({
        "name": entry.name,
        "kind": entry.role,
        "type": entry.data_type,
        "parameters": entry.parameters,
        "returns": entry.returns,
        "value": entry.value,
        "offset": entry.offset,
        "line": at.line,
        "column": at.column,
    });
    if let Some(attributes) = object.as_object_mut() {
        attributes.retain(|_, value| !value.is_null());
    }
    object
}
