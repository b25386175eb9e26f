//! `pl1 explain`.

use pl1_core::explanations::{self, Example, Explanation, Subject};
use pl1_core::{Diagnostics, Text, text};
use serde_json::{Value, json};

use crate::call::Call;
use crate::console::{Console, Outcome, Status};
use crate::options::Format;

pub(crate) fn run(code: Option<&str>, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    let language = call.implied_language()?.map(|language| language.name);
    let mut explanations = gather(call);
    if let Some(code) = code {
        // Some courses' error files give only the number.
        let number =
            |code: &str| code.trim_start_matches(['E', 'e', 'W', 'w', '#']).parse::<u16>().ok();
        explanations.retain(|explanation| number(&explanation.code) == number(code));
        if explanations.is_empty() {
            let code = Text::code(code);
            Err(text!(
                "there is no code {code}: `{} explain` lists them all",
                "no existe el código {code}: `{} explain` los muestra todos",
                call.program
            ))?;
        }
    }
    for explanation in &explanations {
        let examples = &explanation.examples;
        let example = examples
            .iter()
            .find(|it| language.is_some() && it.language == language)
            .or(examples.first());
        let meaning = explanation.meaning.get(console.locale());
        if format == Format::Json {
            writeln!(console.out, "{}", as_json(explanation, example, meaning))?;
        } else if code.is_some() {
            page(explanation, example, call, console)?;
        } else {
            let first_sentence = meaning.split_inclusive(". ").next().unwrap_or(meaning);
            writeln!(console.out, "{}  {}", explanation.code, first_sentence.trim_end())?;
        }
    }
    Ok(Status::Fine)
}

fn gather(call: &Call) -> Vec<Explanation> {
    let shared = [pl1_core::EXPLANATIONS, pl1_vm::EXPLANATIONS, pl1_grammar_lab::EXPLANATIONS];
    explanations::gather(&shared, call.languages, &mut Diagnostics::default())
}

fn as_json(explanation: &Explanation, example: Option<&Example>, meaning: &str) -> Value {
    let example = example.map(|example| {
        json!({
            "language": example.language,
            "dialect": example.dialect,
            "invariant": example.invariant,
            "wrong": example.wrong,
            "mended": example.mended,
        })
    });
    json!({
        "code": explanation.code,
        "subject": explanation.subject.name(),
        "meaning": meaning,
        "example": example,
    })
}

fn page(
    explanation: &Explanation,
    example: Option<&Example>,
    call: &Call,
    console: &mut Console,
) -> std::io::Result<()> {
    let meaning = format!("{}: {}", explanation.code, explanation.meaning.get(console.locale()));
    writeln!(console.out, "{}", textwrap::fill(&meaning, 80))?;
    let Some(example) = example else { return Ok(()) };
    let caption = caption(explanation.subject, example, call);
    console.say(&text!("\nWrong ({caption}):\n", "\nIncorrecto ({caption}):\n"))?;
    writeln!(console.out, "{}", textwrap::indent(example.wrong.trim_end(), "    "))?;
    console.say(&text!("\nMended:\n", "\nCorregido:\n"))?;
    writeln!(console.out, "{}", textwrap::indent(example.mended.trim_end(), "    "))
}

/// What an example is written in.
fn caption(subject: Subject, example: &Example, call: &Call) -> Text {
    let language = call.languages.iter().find(|language| Some(language.name) == example.language);
    let title = language.map_or("", |language| language.title);
    match (subject, &example.dialect) {
        (Subject::Settings, _) => {
            text!("a dialect file of {title}", "un fichero de dialecto de {title}")
        }
        (Subject::Grammar, _) => text!("a grammar", "una gramática"),
        (Subject::Run, None) => match &example.invariant {
            Some(it) => text!(
                "{title}, run with --invariant '{it}'",
                "{title}, ejecutado con --invariant '{it}'"
            ),
            None => text!("{title}, run with no input", "{title}, ejecutado sin entrada"),
        },
        (_, Some(name)) => text!("{title}, --dialect {name}", "{title}, --dialect {name}"),
        (_, None) => text!("{title}", "{title}"),
    }
}
