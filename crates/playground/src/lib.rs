//! What the playground's worker runs: each question is JSON, and so is its answer.
//!
//! `web/src/protocol.ts` has the same types. The panes come as markup from `pl1::render`, as on the
//! page of `--format html`.

mod compare;
mod files;
mod grammar;
mod program;
mod running;
mod views;

use pl1::{Locale, Source, Text};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::grammar::Grammar;
use crate::program::Program;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Question {
    Languages,
    Analyse { program: Program, view: Option<views::View> },
    Files { program: Program },
    Compare { program: Program, files: Vec<File> },
    Notations,
    Grammar(Grammar),
    Mark { grammar: Grammar, work: grammar::Work, text: String },
    GrammarFile { grammar: Grammar, file: grammar::Download },
    Run { program: Program, input: String, seed: u64 },
    Explore { program: Program, inquiry: running::Inquiry },
}

#[derive(Deserialize)]
struct File {
    name: String,
    text: String,
}

impl File {
    fn source(&self) -> Result<Source, Text> {
        Source::new(&self.name, self.text.as_str()).map_err(|why| why.text())
    }
}

/// Answers a `question`. A program's output and a search's progress go to `tell` as they come.
pub fn answer(question: &str, is_spanish: bool, tell: &mut dyn FnMut(&str)) -> String {
    let locale = if is_spanish { Locale::Spanish } else { Locale::English };
    let question = serde_json::from_str(question).map_err(|why| Text::plain(&why.to_string()));
    let answer = question.and_then(|question| match question {
        Question::Languages => Ok(languages()),
        Question::Analyse { program, view } => views::analyse(&program.open(locale)?, view, locale),
        Question::Files { program } => Ok(files::all(&program.open(locale)?, locale)),
        Question::Compare { program, files } => {
            compare::compare(&program.open(locale)?, &files, locale)
        }
        Question::Notations => Ok(grammar::notations()),
        Question::Grammar(grammar) => grammar.report(locale),
        Question::Mark { grammar, work, text } => grammar.mark(work, &text, locale),
        Question::GrammarFile { grammar, file } => grammar.file(file, locale),
        Question::Run { program, input, seed } => {
            running::run(&program.open(locale)?, &input, seed, locale, tell)
        }
        Question::Explore { program, inquiry } => {
            running::explore(&program.open(locale)?, &inquiry, locale, tell)
        }
    });
    answer
        .unwrap_or_else(
            |why| json!({"refusal": pl1::render::html::panes::prose(why.get(locale)).0}),
        )
        .to_string()
}

/// The text of a file in any encoding, or why it has none.
pub fn decode(name: &str, bytes: Vec<u8>, is_spanish: bool) -> Result<String, String> {
    let locale = if is_spanish { Locale::Spanish } else { Locale::English };
    let source =
        Source::new(name, bytes).map_err(|why| format!("{name}: {}", why.text().get(locale)))?;
    Ok(source.text().to_owned())
}

fn languages() -> Value {
    let language = |it: &&pl1::Language| json!({"name": it.name, "title": it.title, "dialects": it.dialects, "extensions": it.extensions});
    json!({"languages": pl1::LANGUAGES.iter().map(language).collect::<Value>()})
}

#[doc(hidden)]
#[cfg(target_arch = "wasm32")]
pub mod bindings {
    use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

    #[wasm_bindgen]
    pub fn answer(question: &str, is_spanish: bool, tell: &js_sys::Function) -> String {
        super::answer(question, is_spanish, &mut |text| {
            _ = tell.call1(&JsValue::NULL, &text.into())
        })
    }

    #[wasm_bindgen]
    pub fn decode(name: &str, bytes: Vec<u8>, is_spanish: bool) -> Result<String, String> {
        super::decode(name, bytes, is_spanish)
    }
}
