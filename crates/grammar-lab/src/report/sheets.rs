//! Sets and parsing tables as rows of cells, for every format to lay out in its own way.

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Locale, Text};

use crate::lr::{Action, LrTable};
use crate::marking::SetName;
use crate::{Lab, Limit, Method};

/// A table in which most cells may be empty.
pub(super) struct Sheet {
    pub(super) corner: Text,
    pub(super) columns: Vec<String>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) heading: String,
    /// The cells that are not empty, in order of column. One with several entries is a conflict.
    pub(super) cells: Vec<(usize, Vec<String>)>,
}

/// An item, and its look-aheads where the method has them.
type ShownItem<'g> = (String, Option<Vec<&'g str>>);

const NO_CORNER: Text = Text::new("", "");

fn dense(
    columns: &[Text],
    locale: Locale,
    rows: impl Iterator<Item = (String, Vec<String>)>,
) -> Sheet {
    let row = |(heading, cells): (String, Vec<String>)| Row {
        heading,
        cells: cells.into_iter().map(|cell| vec![cell]).enumerate().collect(),
    };
    Sheet {
        corner: NO_CORNER,
        columns: columns.iter().map(|it| it.get(locale).into()).collect(),
        rows: rows.map(row).collect(),
    }
}

impl Lab<'_> {
    pub(super) fn sets_sheet(&self, locale: Locale) -> Sheet {
        let rows = self.definition.named().map(|(index, name)| {
            let [first, follow] = [SetName::First(index), SetName::Follow(index)]
                .map(|set| set.members(self).join(" "));
            let nullable =
                if self.sets.nullable[index] { Text::new("yes", "sí") } else { Text::plain("no") };
            (name.to_owned(), vec![nullable.get(locale).into(), first, follow])
        });
        let columns =
            [Text::new("nullable", "anulable"), Text::plain("FIRST"), Text::plain("FOLLOW")];
        dense(&columns, locale, rows)
    }

    pub(super) fn predict_sheet(&self, locale: Locale) -> Sheet {
        let row = |number: u32| {
            (
                number.to_string(),
                vec![
                    self.grammar.show(number),
                    self.names(&self.sets.predict(self.grammar, number)).join(" "),
                ],
            )
        };
        dense(
            &[Text::new("production", "producción"), Text::new("predict", "directores")],
            locale,
            self.grammar.productions().map(|(number, _)| row(number)),
        )
    }

    /// The end comes after the other terminals, and in LR the nonterminals come after it.
    pub(super) fn table_sheet(&self, method: Method) -> Result<Sheet, Limit> {
        let terminals = self.grammar.terminals().len();
        let column = |terminal: usize| (terminal + terminals - 1) % terminals;
        let mut columns: Vec<String> =
            self.grammar.terminals().skip(1).chain([Grammar::END_NAME]).map(String::from).collect();
        let row = |heading: String, mut cells: Vec<(usize, Vec<String>)>| {
            cells.sort_by_key(|&(column, _)| column);
            Row { heading, cells }
        };
        if method == Method::Ll1 {
            let table = self.ll1_table()?;
            let rows = self.grammar.nonterminals().enumerate().map(|(nonterminal, name)| {
                let used = self.sets.first[nonterminal].union(&self.sets.follow[nonterminal]);
                let cells = used.map(|it| {
                    (
                        column(it),
                        table.cell(nonterminal, it).iter().map(u32::to_string).collect::<Vec<_>>(),
                    )
                });
                row(name.to_owned(), cells.filter(|(_, entries)| !entries.is_empty()).collect())
            });
            return Ok(Sheet { corner: NO_CORNER, rows: rows.collect(), columns });
        }
        let table = self.table(method)?;
        columns.extend(self.grammar.nonterminals().map(String::from));
        let rows = table.states.iter().enumerate().map(|(number, state)| {
            let actions = table
                .row(self, number)
                .into_iter()
                .map(|(it, actions)| (column(it), actions.into_iter().map(show).collect()));
            let gotos = state.transitions.iter().filter_map(|&(symbol, target)| match symbol {
                Symbol::Nonterminal(nonterminal) => {
                    Some((terminals + nonterminal, vec![target.to_string()]))
                }
                Symbol::Terminal(_) => None,
            });
            row(number.to_string(), actions.chain(gotos).collect())
        });
        Ok(Sheet { corner: Text::new("state", "estado"), rows: rows.collect(), columns })
    }

    pub(super) fn items(&self, table: &LrTable, state: usize) -> Result<Vec<ShownItem<'_>>, Limit> {
        let automaton = self.automaton()?;
        let items = automaton.states[table.states[state].core].items.iter().enumerate();
        Ok(items
            .map(|(index, &item)| {
                (
                    automaton.show(self.grammar, item),
                    table.lookaheads(state, index).map(|set| self.names(set)),
                )
            })
            .collect())
    }
}

fn show(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{production}"),
        Action::Accept => "acc".into(),
    }
}
