//! The notation of phrases.
//!
//! | | |
//! |---|---|
//! | `$rule`, `$rule(a; b)` | One of the rule's alternatives, in which `$1` and `$2` are the arguments |
//! | `@rule` | Each alternative in turn makes a phrase of its own. In `@rule(a)` its `$1` is `a` |
//! | `$0` | A number that no other phrase of the program has, for fresh names |
//! | `$_` | In a place, the statements that stand there |
//! | `$at(slot)`, `$to(slot; text)` | `text` moves up to the nearest such slot that is still open |
//! | `$alone` | At its start, the phrase is a whole program, and nothing is added to it |
//! | `‹`, `›` | Parentheses that need not be balanced, inside an argument |
//! | `¶` | A line break. What takes the place of a `$` is indented like its line |
//! | `»` | The line of the fault, if that is not the last |
//! | `·` | Nothing. It ends a rule's name where a letter follows |

use fastrand::Rng;

use crate::book::Book;

pub(crate) const FAULT_MARK: char = '»';
/// How deep rules may call one another before each takes its first alternative.
pub(crate) const DEEPEST: u32 = 4;

pub(crate) enum Part<'t> {
    Text(&'t str),
    Call { name: &'t str, arguments: Vec<&'t str>, whole: &'t str },
}

/// Splits `template` at each `sigil` that a name follows.
pub(crate) fn parts(template: &str, sigil: char) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once(sigil) {
        let is_word = after.starts_with(|c: char| c.is_ascii_alphabetic());
        let length = match after.find(|c: char| !c.is_ascii_alphabetic() && c != '_') {
            end if is_word => end.unwrap_or(after.len()),
            _ => usize::from(after.starts_with(|c: char| c.is_ascii_digit() || c == '_')),
        };
        if length == 0 {
            parts.push(Part::Text(&rest[..=before.len()]));
            rest = after;
            continue;
        }
        let (arguments, tail) =
            if is_word { arguments(&after[length..]) } else { (Vec::new(), &after[length..]) };
        let whole = &rest[before.len()..rest.len() - tail.len()];
        parts.extend([Part::Text(before), Part::Call { name: &after[..length], arguments, whole }]);
        rest = tail;
    }
    parts.push(Part::Text(rest));
    parts
}

/// The arguments that `text` starts with, and what follows. Only the first two `;` separate.
fn arguments(text: &str) -> (Vec<&str>, &str) {
    let mut separators = Vec::new();
    let mut depth = 0;
    for (at, c) in text.char_indices().take_while(|_| text.starts_with('(')) {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            ';' if depth == 1 && separators.len() < 2 => separators.push(at),
            _ => {}
        }
        if depth == 0 {
            let starts = [0].into_iter().chain(separators.iter().copied());
            let ends = separators.iter().copied().chain([at]);
            return (
                starts.zip(ends).map(|(start, end)| text[start + 1..end].trim()).collect(),
                &text[at + 1..],
            );
        }
    }
    (Vec::new(), text)
}

/// Adds `text` to `out`, each of its lines indented like the one that it starts on.
pub(crate) fn push_indented(out: &mut String, text: &str) {
    let line = out.rsplit('\n').next().unwrap_or_default();
    let margin = " ".repeat(line.len() - line.trim_start_matches(' ').len());
    out.push_str(&text.replace('\n', &format!("\n{margin}")));
}

impl Book {
    /// A phrase for each choice of the `@` rules. A rule that is there twice has one value.
    pub(crate) fn variants(&self, template: &str) -> Vec<String> {
        let parts = parts(template, '@');
        let name_of = |part: &Part| match *part {
            Part::Call { name, .. } => self.rules.get_key_value(name),
            Part::Text(_) => None,
        };
        let Some((chosen, alternatives)) = parts.iter().find_map(name_of) else {
            return vec![template.into()];
        };
        let with = |alternative: &String| -> String {
            let pieces = parts.iter().map(|part| match *part {
                Part::Call { name, ref arguments, .. } if name == chosen => {
                    alternative.replace("$1", arguments.first().unwrap_or(&"$1"))
                }
                Part::Call { whole: text, .. } | Part::Text(text) => text.into(),
            });
            pieces.collect()
        };
        alternatives.iter().flat_map(|it| self.variants(&with(it))).collect()
    }

    /// Replaces each `$` rule, unless one has no alternative in this dialect.
    pub(crate) fn expand(&self, template: &str, depth: u32, rng: &mut Rng) -> Option<String> {
        self.expand_with(template, &[], depth, rng)
    }

    fn expand_with(
        &self,
        template: &str,
        given: &[String],
        depth: u32,
        rng: &mut Rng,
    ) -> Option<String> {
        let mut out = String::new();
        for part in parts(template, '$') {
            let Part::Call { name, arguments, whole } = part else {
                out += if let Part::Text(text) = part { text } else { "" };
                continue;
            };
            let Some(alternatives) = self.rules.get(name) else {
                match name.parse::<usize>() {
                    Ok(number @ 1..) => {
                        push_indented(&mut out, given.get(number - 1).map_or("", String::as_str))
                    }
                    _ if whole.len() == 1 + name.len() => out += whole,
                    _ => {
                        out += &format!(
                            "${name}{}",
                            self.expand_with(&whole[1 + name.len()..], given, depth, rng)?
                        )
                    }
                }
                continue;
            };
            let arguments: Option<Vec<String>> =
                arguments.iter().map(|it| self.expand_with(it, given, depth, rng)).collect();
            let alternative =
                if depth == 0 { alternatives.first() } else { pick(alternatives, rng) }?;
            push_indented(
                &mut out,
                &self.expand_with(alternative, &arguments?, depth.saturating_sub(1), rng)?,
            );
        }
        Some(out)
    }
}

/// The same on every platform, which a choice among `usize` would not be.
pub(crate) fn pick<'a, T>(choices: &'a [T], rng: &mut Rng) -> Option<&'a T> {
    choices.get(rng.u32(..choices.len().max(1) as u32) as usize)
}

pub(crate) fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    for last in 1..items.len() {
        items.swap(last, rng.u32(..=last as u32) as usize);
    }
}
