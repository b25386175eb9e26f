//! Reads a student's tokens: one `<code, attribute>` a line.

use super::{ListedToken, Listing, lines};
use crate::Text;

/// Reads tokens that are written as the textbooks do, `<code, attribute>`, in any language.
#[doc(hidden)]
pub fn read_pairs(text: &str) -> Listing<ListedToken<'_>> {
    let mut listing = Listing::default();
    for (number, mut line) in lines(text) {
        let mut unclosed = Vec::new();
        while !line.is_empty() && !line.starts_with("//") {
            let Some(rest) = token(line, number, &mut unclosed, &mut listing) else {
                listing.unreadable.push(number);
                break;
            };
            line = after_separator(rest);
            if line.len() != rest.len() {
                listing.depart(
                    number,
                    Text::new("`,` or `;` follows a token", "hay `,` o `;` tras un token"),
                );
            }
            if line.starts_with('<') {
                listing.depart(
                    number,
                    Text::new("several tokens share a line", "hay varios tokens en una línea"),
                );
            }
        }
    }
    listing
}

fn after_separator(text: &str) -> &str {
    text.strip_prefix([',', ';']).map_or(text, str::trim_start)
}

/// Reads the token that starts `line`, and gives what is left.
fn token<'a>(
    line: &'a str,
    number: u32,
    unclosed: &mut Vec<char>,
    listing: &mut Listing<ListedToken<'a>>,
) -> Option<&'a str> {
    let inside = line.strip_prefix('<')?.trim_start();
    // A code's first character may be anything, as in `<,,>` and `<>,>`.
    let first = inside.chars().next()?.len_utf8();
    let (code, after) = inside
        .split_at(first + inside[first..].bytes().position(|byte| byte == b',' || byte == b'>')?);
    let (written, rest) = match after.strip_prefix(',') {
        Some(after) => split_attribute(after.trim_start(), unclosed)?,
        None => {
            listing
                .depart(number, Text::new("a token has no comma", "a un token le falta la coma"));
            ("", after[1..].trim_start())
        }
    };
    let code = code.trim_end();
    if !code.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        listing.depart(
            number,
            Text::new(
                "a code has more than letters and digits",
                "un código no tiene solo letras y dígitos",
            ),
        );
    }
    let mut token = ListedToken::new(number, code);
    token.is_quoted = matches!(written.as_bytes(), [b'"', .., b'"'] | [b'\'', .., b'\'']);
    token.attribute = Some(match written.as_bytes() {
        [b'"', .., b'"'] => &written[1..written.len() - 1],
        [b'\'', .., b'\''] => {
            listing.depart(
                number,
                Text::new("a string is in single quotes", "una cadena va entre comillas simples"),
            );
            &written[1..written.len() - 1]
        }
        b"-" | b"_" => {
            listing.depart(
                number,
                Text::new("`-` or `_` stands for no attribute", "`-` o `_` hace de atributo vacío"),
            );
            ""
        }
        _ => {
            if written.contains([' ', ',']) {
                listing.depart(
                    number,
                    Text::new("a string lacks its quotes", "a una cadena le faltan las comillas"),
                );
            }
            written
        }
    });
    listing.items.push(token);
    Some(rest)
}

/// Splits at the `>` that ends the token: the first that only a comment or another token follows.
///
/// `unclosed` has the quotes that nothing closes in the rest of the line. To look for them again at
/// each token would take quadratic time.
fn split_attribute<'a>(text: &'a str, unclosed: &mut Vec<char>) -> Option<(&'a str, &'a str)> {
    if let Some(rest) = text.strip_prefix('>').filter(|rest| rest.is_empty()) {
        return Some(("", rest));
    }
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''));
    let splits = || {
        text.match_indices('>').map(|(at, _)| (text[..at].trim_end(), text[at + 1..].trim_start()))
    };
    let is_end = |&(_, rest): &(&str, &str)| {
        let rest = after_separator(rest);
        rest.is_empty() || rest.starts_with("//") || rest.starts_with('<')
    };
    if let Some(quote) = quote.filter(|quote| !unclosed.contains(quote)) {
        let is_closed = |&(it, _): &(&str, &str)| it.len() > 1 && it.ends_with(quote);
        match splits().filter(is_end).find(is_closed) {
            Some(split) => return Some(split),
            None => unclosed.push(quote),
        }
    }
    splits().find(is_end)
}
