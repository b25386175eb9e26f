//! `--format markdown` and `--format csv`.

use pl1_core::{Text, text};
use pl1_grammar_lab::Lab;
use pl1_grammar_lab::report::{self, Section, TableFormat};

use super::Options;
use crate::console::{Console, Failure};

impl Options {
    /// Refuses whatever has no rows and columns.
    pub(super) fn check_tables(&self) -> Result<(), Text> {
        let has_question = self.why.is_some()
            || self.parse.is_some()
            || self.check_sets.is_some()
            || self.check_table.is_some();
        let has_prose =
            self.show.iter().any(|it| matches!(it, Section::States | Section::Conflicts));
        if has_question || has_prose {
            return Err(text!(
                "Markdown and CSV are for `--show productions`, `sets`, `predict` and `table`: for the rest, choose `--format text` or `json`",
                "Markdown y CSV son para `--show productions`, `sets`, `predict` y `table`: para lo demás, elige `--format text` o `json`"
            ));
        }
        Ok(())
    }

    pub(super) fn write_tables(
        &self,
        lab: &Lab,
        format: TableFormat,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let sections = if self.show.is_empty() { format.usual_sections() } else { &self.show };
        let tables = report::tables(lab, sections, self.method, format, console.locale())?;
        Ok(write!(console.out, "{tables}")?)
    }
}
