//! The options that every command has, and the kinds of value that several take.

use std::ops::RangeInclusive;

use anstream::AutoStream;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueEnum};
use pl1_core::{Locale, Phase, Text, text};
use pl1_render::diagnostics::Style;

use crate::console::Failure;

/// The options of every command.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// The language [default: by the file's extension, or else by its text]
    #[arg(long, global = true, value_name = "LANG")]
    pub(crate) lang: Option<String>,
    /// The dialect: one that the command `languages` lists, a .toml file, or `auto` to find it
    #[arg(long, global = true)]
    pub(crate) dialect: Option<String>,
    /// Give a value to a constant that an exercise leaves open, as in N=3
    #[arg(long = "set", global = true, value_name = "NAME=N", value_parser = setting)]
    pub(crate) constants: Vec<(String, i32)>,
    /// The form of the output
    #[arg(long, global = true, value_enum, default_value_t)]
    format: Format,
    /// The language of messages [default: from LC_ALL, LC_MESSAGES, LANG or Windows]
    #[arg(long, global = true, value_enum)]
    locale: Option<LocaleName>,
    /// Whether to colour messages. `auto` honours NO_COLOR
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    color: ColorChoice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
    Course,
    Dot,
    Svg,
    Html,
    Markdown,
    Csv,
    Junit,
    Gradescope,
    Vpl,
    Moodle,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LastPhase {
    Lex,
    Parse,
    Check,
}

impl From<LastPhase> for Phase {
    fn from(phase: LastPhase) -> Phase {
        match phase {
            LastPhase::Lex => Phase::Lexical,
            LastPhase::Parse => Phase::Syntax,
            LastPhase::Check => Phase::Semantic,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum LocaleName {
    En,
    Es,
}

impl Common {
    pub(crate) fn style(&self) -> Style {
        let locale = match self.locale.unwrap_or_else(locale_of_environment) {
            LocaleName::En => Locale::English,
            LocaleName::Es => Locale::Spanish,
        };
        let is_coloured = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                AutoStream::choice(&std::io::stderr()) != anstream::ColorChoice::Never
            }
        };
        if is_coloured { Style::coloured(locale) } else { Style::plain(locale) }
    }

    /// The format asked for, if it is among those that the command `offers`.
    pub(crate) fn format(&self, offers: &[Format]) -> Result<Format, Failure> {
        if offers.contains(&self.format) {
            return Ok(self.format);
        }
        let asked = self.format.quoted();
        let offered = Text::either(offers.iter().map(|it| it.quoted()));
        Err(text!(
            "there is no format {asked} for this: choose {offered}",
            "no hay formato {asked} para esto: elige {offered}"
        )
        .into())
    }
}

impl Format {
    pub(crate) const OF_ARTEFACTS: [Format; 6] =
        [Self::Text, Self::Json, Self::Course, Self::Dot, Self::Svg, Self::Html];

    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Format::Dot | Format::Svg)
    }

    fn quoted(self) -> Text {
        Text::code(&format!("{self:?}").to_lowercase())
    }
}

/// Parses `7` or `3-9`.
pub(crate) fn range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a number, or a range such as 3-9"),
    }
}

/// Parses `N=3`.
fn setting(text: &str) -> Result<(String, i32), &'static str> {
    let (name, value) = text.split_once('=').unwrap_or_default();
    match (name.trim(), value.trim().parse()) {
        (name, Ok(value)) if !name.is_empty() => Ok((name.into(), value)),
        _ => Err("expected a name and an integer, such as N=3"),
    }
}

/// Parses the `name` of one of `values`.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    values: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    let values = values.to_vec();
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |given| {
        values.iter().copied().find(|&value| name(value) == given).ok_or("no such value")
    })
}

fn locale_of_environment() -> LocaleName {
    let mut settings =
        ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    match settings.find(|value| !value.is_empty()).or_else(locale_of_system) {
        Some(value) if value.split(['_', '-', '.', '@']).next() == Some("es") => LocaleName::Es,
        _ => LocaleName::En,
    }
}

/// Windows has none of those variables.
fn locale_of_system() -> Option<String> {
    if cfg!(windows) { sys_locale::get_locale() } else { None }
}
