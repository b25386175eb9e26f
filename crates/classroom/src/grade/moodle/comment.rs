//! A student's feedback as the comment in their row, which Moodle shows as HTML.

use std::fmt::Write;

use pl1_core::{Locale, text};

use super::sheet::Repertoire;
use crate::grade::Grades;
use crate::report::feedback;

/// These enclose pl1's comment. The rest of a cell is the instructor's.
pub(super) const TAGS: [&str; 2] = ["<pre class=\"pl1\">", "</pre>"];
/// A spreadsheet holds 32,767 characters in a cell.
const MOST_BYTES: usize = 16 << 10;

/// The comment, on one line.
pub(super) fn comment(student: &Grades, repertoire: Repertoire, locale: Locale) -> String {
    let text = feedback(student, locale);
    let mut out = String::new();
    let mut rest = text.trim_end().chars();
    while out.len() < MOST_BYTES
        && let Some(c) = rest.next()
    {
        push(&mut out, c, repertoire);
    }
    if rest.next().is_some() {
        let notice = text!("...\n(cut short here)", "...\n(cortado aquí)");
        notice.get(locale).chars().for_each(|c| push(&mut out, c, repertoire));
    }
    out
}

fn push(out: &mut String, c: char, repertoire: Repertoire) {
    let needs_entity = match c {
        '\n' => return out.push_str("<br>"),
        '<' => return out.push_str("&lt;"),
        '>' => return out.push_str("&gt;"),
        '&' => return out.push_str("&amp;"),
        '"' => return out.push_str("&quot;"),
        // A spreadsheet that splits at another separator would start a cell here, with a formula.
        '=' | '+' | '-' | '@' => out.trim_end().ends_with([',', ';']),
        _ => !c.is_ascii() && matches!(repertoire, Repertoire::Ascii),
    };
    if needs_entity {
        _ = write!(out, "&#{};", u32::from(c));
    } else {
        out.push(c);
    }
}
