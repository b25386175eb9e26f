//! Artefacts as plain text. It is the same in every locale, so that it can be compared.

mod trees;

use std::io::{self, Write};

use pl1_core::automaton::Scan;
use pl1_core::grammar::{Action, Grammar, Replay, Symbol};
use pl1_core::{Analysis, Artefact, Entry, Severity, Source, Tables, Text, text};

pub use self::trees::tree;
use crate::diagnostics::noun;
use crate::printable;

/// How many symbols from the top of the stack a trace shows.
pub const STACK_SHOWN: usize = 4;

/// One line that says how a file fared.
pub fn summary(analysis: &Analysis) -> Text {
    let (name, verdict) = (printable(analysis.source.name()), verdict(analysis));
    text!("{name}: {verdict}", "{name}: {verdict}")
}

#[doc(hidden)]
pub fn verdict(analysis: &Analysis) -> Text {
    let count = |severity| Text::count(analysis.diagnostics.count(severity), &noun(severity));
    let verdict =
        if analysis.is_ok() { Text::new("ok", "correcto") } else { count(Severity::Error) };
    match analysis.diagnostics.count(Severity::Warning) {
        0 => verdict,
        _ => text!("{verdict}, {}", "{verdict}, {}", count(Severity::Warning)),
    }
}

/// Writes one artefact, as far as it exists. One that was not requested is an error.
pub fn write(artefact: Artefact, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    crate::check_kept(artefact, analysis)?;
    let source = analysis.source;
    let written = match artefact {
        Artefact::Scan => analysis.scan.as_ref().map(|it| scan(it, analysis, out)),
        Artefact::Expanded => analysis.expanded.as_ref().map(|it| out.write_all(it.as_bytes())),
        Artefact::Tokens => Some(tokens(analysis, out)),
        Artefact::Grammar => analysis.frontend.grammar().map(|it| grammar(it, out)),
        Artefact::Parse => Some(numbers(&analysis.parse, out)),
        Artefact::Trace => analysis.replay().map(|replay| trace(replay, source, out)),
        Artefact::Tree => analysis.replay().map(|replay| tree(&replay.into_tree(), source, out)),
        Artefact::Ast => analysis.ast.as_ref().map(|ast| tree(ast, source, out)),
        Artefact::Symbols => analysis.symbols.as_ref().map(|tables| symbols(tables, source, out)),
        Artefact::Code => analysis.code.as_ref().map(|code| out.write_all(code.as_bytes())),
        _ => None,
    };
    written.unwrap_or(Ok(()))
}

fn scan(scan: &Scan, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "at      state  character  column   next  token")?;
    scan.transitions.iter().try_for_each(|step| {
        let place = analysis.source.position(step.character).to_string();
        let character = match analysis.source.slice(step.character) {
            "" => "end".into(),
            character => format!("'{}'", printable(character)),
        };
        let column = format!("{} {}", step.column, scan.table.columns[usize::from(step.column)]);
        let token = step.accepted.map_or("", |kind| analysis.lexicon[kind].name);
        let line = format!(
            "{place:<7} {:<6} {character:<10} {column:<8} {:<5} {token}",
            step.state, step.next
        );
        writeln!(out, "{}", line.trim_end())
    })
}

fn tokens(analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    analysis.listed_tokens().iter().try_for_each(|token| {
        let place = analysis.source.position(token.span).to_string();
        let (kind, text) = (analysis.lexicon[token.kind].name, analysis.source.slice(token.span));
        match text {
            "" => writeln!(out, "{place:<7} {kind}"),
            _ => writeln!(out, "{place:<7} {kind:<15} {}", printable(text)),
        }
    })
}

/// Writes a grammar's productions with their numbers.
pub fn grammar(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let mut numbers = grammar.productions().map(|(number, _)| number);
    numbers
        .try_for_each(|number| writeln!(out, "{number:>3}  {}", printable(&grammar.show(number))))
}

/// Writes production numbers on one line.
pub fn numbers(numbers: &[u32], out: &mut dyn Write) -> io::Result<()> {
    for (index, number) in numbers.iter().enumerate() {
        write!(out, "{}{number}", if index == 0 { "" } else { " " })?;
    }
    writeln!(out)
}

/// The top of a stack, top first.
pub fn stack_top(grammar: &Grammar, stack: &[Symbol]) -> String {
    let top = stack.iter().rev().take(STACK_SHOWN).map(|&symbol| grammar.name(symbol));
    top.chain((stack.len() > STACK_SHOWN).then_some("...")).collect::<Vec<_>>().join(" ")
}

/// Writes the steps of a top-down parse.
pub fn trace(mut replay: Replay, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let grammar = replay.grammar();
    writeln!(out, "{:<48} {:<22} action", "stack (top first)", "look-ahead")?;
    loop {
        let span = replay.lookahead().span;
        let word = if span.range().is_empty() { Grammar::END_NAME } else { source.slice(span) };
        let action = match replay.action() {
            Action::Expand(number) => format!("{number}: {}", grammar.show(number)),
            Action::Match => "match".into(),
            Action::Accept => "accept".into(),
            _ => "error".into(),
        };
        let lookahead = format!("{} {}", source.position(span), Text::excerpt(word));
        let line = format!("{:<48} {lookahead:<22} {action}", stack_top(grammar, replay.stack()));
        writeln!(out, "{}", printable(&line))?;
        if !replay.step() {
            return Ok(());
        }
    }
}

fn symbols(tables: &Tables, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    for (index, table) in tables.tables.iter().enumerate() {
        let owner = table.owner.as_ref().map(|owner| format!(" {owner}")).unwrap_or_default();
        let parent = table.parent.map(|parent| format!(", in table {parent}")).unwrap_or_default();
        writeln!(out, "table {index}: {}{owner}{parent}", table.kind)?;
        for entry in &table.entries {
            let (name, role, at) =
                (&entry.name, entry.role, source.position(entry.span).to_string());
            let line = format!("  {at:<7} {name:<15} {role:<10} {}", attributes(entry));
            writeln!(out, "{}", printable(line.trim_end()))?;
        }
    }
    Ok(())
}

/// A symbol's type, value and offset, on one line.
pub fn attributes(entry: &Entry) -> String {
    let parts = [
        entry.data_type.clone(),
        entry.parameters.as_ref().map(|types| format!("({})", types.join(", "))),
        entry.returns.as_ref().map(|result| format!("-> {result}")),
        entry.value.as_ref().map(|value| format!("= {value}")),
        entry.offset.map(|offset| format!("@ {offset}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
