//! A pasted grammar: its report, the marks of a student's own work, and files to download.

use maud::{Markup, PreEscaped, html};
use pl1::grammar_lab::report::{self, Section, TableFormat};
use pl1::grammar_lab::{self, CellMark, Definition, Lab, Mark, Notation, Rewriting, Rewritten};
use pl1::render::html::panes;
use pl1::toolkit::{Diagnostics, text};
use pl1::{Locale, Source, Text};
use serde::Deserialize;
use serde_json::{Value, json};

/// A grammar's text, and what was chosen for it.
#[derive(Deserialize)]
pub(crate) struct Grammar {
    text: String,
    /// It is empty unless one was chosen.
    #[serde(default)]
    notation: String,
    #[serde(default)]
    steps: Vec<Step>,
}

/// A change to the grammar. The page lists them in the order of the command line.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Step {
    Plain,
    RemoveLeftRecursion,
    LeftFactor,
}

/// What a student wants marked.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Work {
    Sets,
    Table,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Download {
    Report,
    Sets,
    Table,
}

pub(crate) fn notations() -> Value {
    json!({"notations": Notation::ALL.iter().map(|it| it.name()).collect::<Value>()})
}

impl Grammar {
    /// The diagnostics, the new grammar if there is one, and the panes of `--format html`.
    pub(crate) fn report(&self, locale: Locale) -> Result<Value, Text> {
        let source = self.source()?;
        let mut diagnostics = Diagnostics::default();
        let definition = self.read(&source, &mut diagnostics);
        let notation = definition.as_ref().and_then(Definition::notation).map(Notation::name);
        let changed = definition.map(|it| self.change(it));
        let markup = html! {
            @if !diagnostics.shown().is_empty() { section.pane { (panes::diagnostics_of(&source, &diagnostics, locale)) } }
            @match &changed {
                Some(Ok(changed)) => {
                    @if !self.steps.is_empty() { (new_grammar_pane(changed, locale)) }
                    (PreEscaped(report::html_panes(&Lab::new(&changed.definition), None, locale)))
                }
                Some(Err(why)) => p.bad { (panes::prose(why.get(locale))) },
                None => {}
            }
        };
        let is_ok = matches!(changed, Some(Ok(_)));
        Ok(json!({"markup": markup.0, "notation": notation, "isOk": is_ok}))
    }

    /// The lines of `--check-sets` or `--check-table`.
    pub(crate) fn mark(&self, work: Work, written: &str, locale: Locale) -> Result<Value, Text> {
        let definition = self.definition()?;
        let lab = Lab::new(&definition);
        let name = match work {
            Work::Sets => text!("sets", "conjuntos"),
            Work::Table => text!("table", "tabla"),
        };
        let file = Source::new(name.get(locale), written).map_err(|why| why.text())?;
        let (lines, is_right) = match work {
            Work::Sets => {
                let marks = grammar_lab::mark_sets(&lab, &file)?;
                (report::marks(&marks, file.name(), locale), marks.iter().all(Mark::is_right))
            }
            Work::Table => {
                let marks = grammar_lab::mark_table(&lab, &file)?;
                let is_right = marks.iter().all(CellMark::is_right);
                (report::cell_marks(&marks, file.name(), locale), is_right)
            }
        };
        let mut faults = lines.lines();
        let count = faults.next_back().unwrap_or_default();
        let markup = html! {
            p { span.badge.good[is_right].bad[!is_right] { (count) } }
            @if !is_right { ul tabindex="0" { @for fault in faults { li { (panes::prose(fault)) } } } }
        };
        Ok(json!({"markup": markup.0}))
    }

    /// What `--format markdown` or `--format csv` prints.
    pub(crate) fn file(&self, download: Download, locale: Locale) -> Result<Value, Text> {
        let (name, format, sections) = match download {
            Download::Report => {
                let format = TableFormat::Markdown;
                (text!("grammar.md", "gramatica.md"), format, format.usual_sections())
            }
            Download::Sets => {
                (text!("sets.csv", "conjuntos.csv"), TableFormat::Csv, &[Section::Sets][..])
            }
            Download::Table => {
                (text!("table.csv", "tabla.csv"), TableFormat::Csv, &[Section::Table][..])
            }
        };
        let definition = self.definition()?;
        let text = report::tables(&Lab::new(&definition), sections, None, format, locale)
            .map_err(|limit| limit.message())?;
        Ok(json!({"name": name.get(locale), "text": text}))
    }

    fn source(&self) -> Result<Source, Text> {
        Source::new("grammar", self.text.as_str()).map_err(|why| why.text())
    }

    fn read(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<Definition> {
        let said = Notation::ALL.iter().copied().find(|it| it.name() == self.notation);
        grammar_lab::read_as(source, said, diagnostics).filter(|_| !diagnostics.has_errors())
    }

    /// The grammar that the report is about.
    fn definition(&self) -> Result<Definition, Text> {
        let definition =
            self.read(&self.source()?, &mut Diagnostics::default()).ok_or_else(|| {
                text!(
                    "First give a grammar that has no errors.",
                    "Antes, escribe una gramática que no tenga errores."
                )
            })?;
        Ok(self.change(definition)?.definition)
    }

    fn change(&self, definition: Definition) -> Result<Rewritten, Text> {
        let steps = self.steps.iter().map(|step| match step {
            Step::Plain => Rewriting::Plain,
            Step::RemoveLeftRecursion => Rewriting::RemoveLeftRecursion,
            Step::LeftFactor => Rewriting::LeftFactor,
        });
        Rewriting::apply_all(steps, definition).map_err(|why| why.message())
    }
}

fn new_grammar_pane(rewritten: &Rewritten, locale: Locale) -> Markup {
    html! {
        section.pane #rewritten {
            .bar { h2 { (text!("The new grammar", "La nueva gramática").get(locale)) } }
            @for note in &rewritten.notes { p { (panes::prose(note.get(locale))) } }
            .scroll tabindex="0" { pre.text { (report::bnf(&rewritten.definition.grammar)) } }
        }
    }
}
