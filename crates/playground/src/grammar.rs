//! A pasted grammar: its verdict, sets, tables and conflicts.

use maud::{PreEscaped, html};
use pl1::grammar_lab::{self, Lab, report};
use pl1::render::html::panes;
use pl1::toolkit::Diagnostics;
use pl1::{Locale, Source, Text};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub(crate) struct Question {
    text: String,
}

impl Question {
    pub(crate) fn answer(&self, locale: Locale) -> Result<Value, Text> {
        let source = Source::new("grammar", self.text.as_str()).map_err(|why| why.text())?;
        let mut diagnostics = Diagnostics::default();
        let definition =
            grammar_lab::read(&source, &mut diagnostics).filter(|_| !diagnostics.has_errors());
        let markup = html! {
            @if !diagnostics.shown().is_empty() { section.pane { (panes::diagnostics_of(&source, &diagnostics, locale)) } }
            @if let Some(definition) = &definition { (PreEscaped(report::html_panes(&Lab::new(definition), None, locale))) }
        };
        Ok(json!({"markup": markup.0}))
    }
}
