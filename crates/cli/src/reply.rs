//! The reply to a call that runs no command: its help, its version, or what is wrong with it.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use anstream::AutoStream;
use clap::Parser;
use clap::error::ErrorKind;
use pl1_core::{Language, Locale};
use pl1_render::diagnostics::Style;

use crate::console::{Console, Status};
use crate::options::Common;
use crate::spanish;

/// Prints what clap stopped at in `words`, in the locale that they or the environment ask for.
pub(crate) fn give(
    mut stop: clap::Error,
    words: &[OsString],
    program: &str,
    languages: &[&Language],
) -> ExitCode {
    let (locales, others) = split_off_locales(words);
    let style = style_of(&locales);
    let mut words = words;
    // The command `help` takes every word after it for the name of a command, even `--locale`.
    if stop.kind() == ErrorKind::InvalidSubcommand {
        words = &others;
        stop =
            crate::definition(program, languages).try_get_matches_from(words).err().unwrap_or(stop);
    }
    let reply = match style.locale {
        Locale::Spanish => spanish::reply(&stop, words, program, languages),
        _ => stop.render().ansi().to_string(),
    };
    Console::session(style, |_| {
        if stop.use_stderr() {
            _ = AutoStream::auto(io::stderr()).write_all(reply.as_bytes());
            return Ok(Status::Refused);
        }
        AutoStream::auto(io::stdout()).write_all(reply.as_bytes())?;
        Ok(Status::Fine)
    })
}

#[derive(Parser)]
struct OnlyCommon {
    #[command(flatten)]
    common: Common,
}

/// The values of `--locale`, and the other words. clap gives up at `--help` or at the first
/// mistake, and the option may come after that.
fn split_off_locales(words: &[OsString]) -> (Vec<OsString>, Vec<OsString>) {
    let mut locales = Vec::new();
    let mut others = Vec::new();
    let mut words = words.iter().cloned();
    while let Some(word) = words.next() {
        match word.to_str().unwrap_or_default() {
            "--locale" => locales.extend(words.next()),
            text if let Some(name) = text.strip_prefix("--locale=") => locales.push(name.into()),
            "--" => others.extend([word].into_iter().chain(&mut words)),
            _ => others.push(word),
        }
    }
    (locales, others)
}

/// The style of a call with the last of the `locales` that exists, or else with no option at all.
fn style_of(locales: &[OsString]) -> Style {
    let with = |name: &OsString| {
        OnlyCommon::try_parse_from(["".into(), "--locale".into(), name.clone()]).ok()
    };
    let parsed =
        locales.iter().rev().find_map(with).or_else(|| OnlyCommon::try_parse_from([""]).ok());
    parsed.map_or(Style::plain(Locale::English), |it| it.common.style())
}
