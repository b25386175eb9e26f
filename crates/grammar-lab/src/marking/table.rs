//! Marks a student's LL(1) table, cell by cell.

use std::collections::{BTreeMap, BTreeSet};

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Source, Text, text};

use super::entries::{Digits, Entries, is_blank};
use super::names::{Names, not_a_nonterminal, not_a_production, not_a_terminal};
use super::table_layout::{self, Cell, Heading, Table};
use super::{check_named, check_size};
use crate::Lab;

/// How many cells are told whose row or column the grammar does not have.
const MOST_STRAYS: usize = 100;

/// The mark of one cell.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellMark {
    /// Its nonterminal.
    pub row: String,
    /// Its terminal.
    pub column: String,
    /// The line of the cell, or else of its row if the file has that.
    pub line: Option<u32>,
    /// The productions that it lacks.
    pub missing: Vec<String>,
    /// The productions that it should not have.
    pub extra: Vec<String>,
    /// What the grammar does not have: its row, its column or what is written in it.
    pub problem: Option<Text>,
}

impl CellMark {
    /// Whether the cell is right.
    pub fn is_right(&self) -> bool {
        self.missing.is_empty() && self.extra.is_empty() && self.problem.is_none()
    }
}

/// What one cell should hold, and what it holds.
#[derive(Default)]
struct Contents {
    right: BTreeSet<u32>,
    written: BTreeSet<u32>,
    line: Option<u32>,
    problem: Option<Text>,
}

/// The cells by nonterminal and terminal.
type Comparison = BTreeMap<(usize, usize), Contents>;

/// Marks an LL(1) table in CSV or Markdown. A cell that is rightly empty has no mark.
#[doc(hidden)]
pub fn mark_table(lab: &Lab, file: &Source) -> Result<Vec<CellMark>, Text> {
    check_size(file)?;
    let grammar = lab.grammar;
    let names = Names::new(grammar);
    let table = table_layout::find(file.text(), &names).ok_or_else(|| {
        text!(
            "{} has no LL(1) table of this grammar: in CSV or Markdown, give a row of terminals, and then a row for each nonterminal",
            "{} no tiene ninguna tabla LL(1) de esta gramática: en CSV o Markdown, pon una fila de terminales y después una fila por cada no terminal",
            file.name()
        )
    })?;
    let right = right_entries(lab, file)?;
    // A `1` can be a body too, so the file is read both ways and gets the kinder marks.
    let readings = [Digits::Numbers, Digits::Terminals]
        .map(|digits| compare(&right, &table, &Entries { names: &names, digits }));
    let mistakes = |cells: &Comparison| cells.values().filter(|it| it.right != it.written).count();
    let cells = readings.into_iter().min_by_key(mistakes).unwrap_or_default();

    let mut marks = Vec::new();
    let mut named = 0;
    for ((nonterminal, terminal), cell) in cells {
        let wrong = cell.right.symmetric_difference(&cell.written);
        named += wrong.map(|&number| 1 + grammar[number].body.len()).sum::<usize>();
        check_named(named, file)?;
        let show = |&number: &u32| grammar.show(number);
        marks.push(CellMark {
            row: grammar.name(Symbol::Nonterminal(nonterminal)).into(),
            column: grammar.name(Symbol::Terminal(terminal)).into(),
            line: cell.line.or(table.lines.get(&nonterminal).copied()),
            missing: cell.right.difference(&cell.written).map(show).collect(),
            extra: cell.written.difference(&cell.right).map(show).collect(),
            problem: cell.problem,
        });
    }
    let strays = table.cells.iter().filter(|cell| !is_blank(&cell.text));
    marks.extend(strays.filter_map(|cell| stray(cell, grammar)).take(MOST_STRAYS));
    Ok(marks)
}

/// Each production, with each terminal that predicts it.
fn right_entries(lab: &Lab, file: &Source) -> Result<Vec<(u32, usize)>, Text> {
    let mut entries = Vec::new();
    for (number, _) in lab.grammar.productions() {
        entries.extend(lab.sets.predict(lab.grammar, number).ones().map(|it| (number, it)));
        check_named(entries.len(), file)?;
    }
    Ok(entries)
}

fn compare(right: &[(u32, usize)], table: &Table, entries: &Entries) -> Comparison {
    let names = entries.names;
    let mut cells = Comparison::new();
    for &(number, terminal) in right {
        let cell = cells.entry((names.grammar[number].head, terminal)).or_default();
        cell.right.insert(names.first_alike(number));
    }
    for Cell { nonterminal, terminal, line, text } in &table.cells {
        let (&Heading::Known(nonterminal), &Heading::Known(terminal)) = (nonterminal, terminal)
        else {
            continue;
        };
        let read = entries.read(nonterminal, text);
        if read.as_ref().is_ok_and(Vec::is_empty) {
            continue;
        }
        let cell = cells.entry((nonterminal, terminal)).or_default();
        cell.line.get_or_insert(*line);
        match read {
            Ok(numbers) => cell.written.extend(numbers),
            Err(unread) => cell.problem = Some(not_a_production(unread)),
        }
    }
    cells
}

/// The mark of a cell whose row or column the grammar does not have.
fn stray(cell: &Cell, grammar: &Grammar) -> Option<CellMark> {
    let problem = match (&cell.nonterminal, &cell.terminal) {
        (Heading::Unknown(name), _) | (_, Heading::Unknown(name)) if name.is_empty() => text!(
            "{} stands under no heading: look for a separator too many in its row",
            "{} no está bajo ningún encabezado: busca un separador de más en su fila",
            Text::code(&cell.text)
        ),
        (Heading::Unknown(name), _) => not_a_nonterminal(name, grammar),
        (_, Heading::Unknown(name)) => not_a_terminal(name, grammar),
        _ => return None,
    };
    let name = |heading: &Heading, symbol: fn(usize) -> Symbol| match heading {
        Heading::Known(number) => grammar.name(symbol(*number)).to_owned(),
        Heading::Unknown(name) => name.clone(),
    };
    Some(CellMark {
        row: name(&cell.nonterminal, Symbol::Nonterminal),
        column: name(&cell.terminal, Symbol::Terminal),
        line: Some(cell.line),
        missing: Vec::new(),
        extra: Vec::new(),
        problem: Some(problem),
    })
}
