//! The parts of the lectures' notation that pl1 does not have.

use pl1_core::{Diagnostics, Scanner, Source, Text, text};

use super::errors::ScdError;
use super::lexer::{Kind, Lexer};

/// If the program uses any, leaves one error for each in place of the errors that they cause.
pub(super) fn report_alone(source: &Source, diagnostics: &mut Diagnostics) {
    let (mut lexer, mut ignored) = (Lexer::new(source.text(), None), Diagnostics::default());
    let (mut found, mut reported) = (Diagnostics::default(), Vec::new());
    let Some(mut previous) = lexer.next_token(&mut ignored) else { return };
    while let Some(token) = lexer.next_token(&mut ignored) {
        let is = |span, word: &str| source.slice(span).eq_ignore_ascii_case(word);
        let both = previous.span.to(token.span);
        let construct = match (previous.kind, token.kind) {
            (Kind::Name, Kind::Monitor) if is(previous.span, "class") => {
                Some(("class monitor", both))
            }
            (Kind::Name, Kind::Of) if is(previous.span, "channel") => Some(("channel of", both)),
            (Kind::Dot, Kind::Name) if is(token.span, "signal_all") => {
                Some(("signal_all", token.span))
            }
            (Kind::Name, Kind::OpenParen) => {
                let name = ["i_send", "i_receive"].into_iter().find(|name| is(previous.span, name));
                name.map(|name| (name, previous.span))
            }
            _ => None,
        };
        if let Some((name, span)) = construct.filter(|(name, _)| !reported.contains(name)) {
            reported.push(name);
            found.report(span, ScdError::Unsupported(name)).help(instead_of(name));
        }
        previous = token;
    }
    if found.has_errors() {
        *diagnostics = found;
    }
}

fn instead_of(construct: &str) -> Text {
    match construct {
        "class monitor" => text!(
            "write one `monitor` for each instance",
            "escribe un `monitor` por cada instancia"
        ),
        "signal_all" => text!(
            "signal in a loop: `while c.queue() do c.signal()`",
            "señala en un bucle: `while c.queue() do c.signal()`"
        ),
        _ => text!(
            "name the other process in `send(e, P)`, `s_send(e, P)` or `receive(v, P)`",
            "nombra al otro proceso en `send(e, P)`, `s_send(e, P)` o `receive(v, P)`"
        ),
    }
}
