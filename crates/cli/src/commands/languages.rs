//! `pl1 languages`.

use pl1_core::text;
use serde_json::json;

use crate::call::Call;
use crate::console::{Console, Outcome, Status};
use crate::options::Format;

pub(crate) fn run(call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    for language in call.languages {
        let (name, title, dialects) = (language.name, language.title, language.dialects);
        let artefacts: Vec<&str> =
            language.artefacts.iter().map(|artefact| artefact.name()).collect();
        if format == Format::Json {
            let object = json!({
                "name": name,
                "title": title,
                "extensions": language.extensions,
                "dialects": dialects,
                "artefacts": artefacts,
            });
            writeln!(console.out, "{object}")?;
            continue;
        }
        writeln!(console.out, "{name} ({title})")?;
        console.say(&text!(
            "  extensions: .{}",
            "  extensiones: .{}",
            language.extensions.join(" .")
        ))?;
        if let [default, others @ ..] = dialects {
            let others = others.join(" ");
            console.say(&text!(
                "  dialects:   {default} (default) {others}",
                "  dialectos:   {default} (por defecto) {others}"
            ))?;
        }
        console.say(&text!("  artefacts:  {}", "  artefactos:  {}", artefacts.join(" ")))?;
    }
    Ok(Status::Fine)
}
