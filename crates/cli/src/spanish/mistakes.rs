//! The errors of a wrong call, said anew from the facts that clap keeps about each.

use std::error::Error as _;

use clap::builder::Styles;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use pl1_core::{Locale, Text};

use super::help;
use super::phrases::{self, REASONS};

/// The mistake, the tips and the usage, laid out as clap does.
pub(super) fn explained(error: &Error) -> String {
    let styles = Styles::default();
    let red = styles.get_error();
    let green = styles.get_valid();
    let mut paragraphs = vec![format!("{red}error:{red:#} {}", mistake(error))];
    let tips: Vec<String> =
        tips(error).iter().map(|tip| format!("  {green}ayuda:{green:#} {tip}")).collect();
    if !tips.is_empty() {
        paragraphs.push(tips.join("\n"));
    }
    if let Some(ContextValue::StyledStr(usage)) = error.get(ContextKind::Usage) {
        paragraphs.push(help::reworded(usage));
    }
    paragraphs.push("Para más información, usa `--help`.\n".into());
    paragraphs.join("\n\n")
}

fn mistake(error: &Error) -> String {
    let argument = listed(error, ContextKind::InvalidArg);
    let value = listed(error, ContextKind::InvalidValue);
    let choices = match choices(error, ContextKind::ValidValue) {
        Some(choices) => format!(": elige {choices}"),
        None => String::new(),
    };
    match error.kind() {
        ErrorKind::InvalidValue if facts(error, ContextKind::InvalidValue) == [""] => {
            format!("falta el valor de {argument}{choices}")
        }
        ErrorKind::InvalidValue => format!("el valor {value} no vale para {argument}{choices}"),
        ErrorKind::ValueValidation => {
            let reason = reason(error).map(|it| format!(": {it}")).unwrap_or_default();
            format!("el valor {value} no vale para {argument}{reason}")
        }
        ErrorKind::UnknownArgument => format!("no se esperaba el argumento {argument}"),
        ErrorKind::InvalidSubcommand => {
            format!("no existe la orden {}", listed(error, ContextKind::InvalidSubcommand))
        }
        ErrorKind::TooManyValues => format!("sobra el valor {value} en {argument}"),
        ErrorKind::TooFewValues | ErrorKind::WrongNumberOfValues => {
            format!("{argument} lleva otro número de valores")
        }
        ErrorKind::NoEquals => format!("falta un `=` antes del valor de {argument}"),
        ErrorKind::MissingRequiredArgument => format!("falta indicar {argument}"),
        ErrorKind::MissingSubcommand => "falta la orden".into(),
        ErrorKind::ArgumentConflict => match listed(error, ContextKind::PriorArg) {
            other if other == argument => format!("{argument} solo se puede indicar una vez"),
            other if other.is_empty() => format!("{argument} no se puede usar con lo demás"),
            other => format!("{argument} no se puede usar con {other}"),
        },
        ErrorKind::InvalidUtf8 => "hay un argumento que no es UTF-8 válido".into(),
        _ => "no se entiende la llamada".into(),
    }
}

/// Why a parser of values refused one.
pub(super) fn reason(error: &Error) -> Option<&'static str> {
    phrases::find(REASONS, &error.source()?.to_string())
}

fn tips(error: &Error) -> Vec<String> {
    let similar =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    let names = similar.into_iter().filter_map(|kind| choices(error, kind));
    let advice = facts(error, ContextKind::Suggested);
    names
        .map(|names| format!("¿querías decir {names}?"))
        .chain(advice.iter().filter_map(|it| translated_advice(it)))
        .collect()
}

/// clap keeps this advice only as English sentences, with the facts between quotes.
fn translated_advice(english: &str) -> Option<String> {
    let code = |text| Text::code(text).to_string();
    if let Some(rest) = english.strip_prefix("to pass '") {
        let (value, call) = rest.strip_suffix('\'')?.split_once("' as a value, use '")?;
        return Some(format!("para pasar {} como un valor, usa {}", code(value), code(call)));
    }
    if let Some(rest) = english.strip_prefix("subcommand '") {
        let (command, _) = rest.split_once("' exists")?;
        return Some(format!("{} es una orden: quita el `--` que tiene delante", code(command)));
    }
    Some(format!("existe {}", code(english.strip_prefix('\'')?.strip_suffix("' exists")?)))
}

fn facts(error: &Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::String(one)) => vec![one.clone()],
        Some(ContextValue::Strings(all)) => all.clone(),
        Some(ContextValue::StyledStrs(all)) => all.iter().map(ToString::to_string).collect(),
        _ => Vec::new(),
    }
}

fn listed(error: &Error, kind: ContextKind) -> String {
    let quoted: Vec<_> = facts(error, kind).iter().map(|it| Text::code(it).to_string()).collect();
    quoted.join(", ")
}

fn choices(error: &Error, kind: ContextKind) -> Option<String> {
    let all = facts(error, kind);
    let either = Text::either(all.iter().map(|it| Text::code(it)));
    (!all.is_empty()).then(|| either.get(Locale::Spanish).to_owned())
}
