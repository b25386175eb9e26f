//! Looks for an interleaving that gives one particular output.

use super::{Explorer, Search};
use crate::Program;

impl Explorer {
    /// Whether some run prints just `output` before it ends, fails or deadlocks. White space at the
    /// end of a line or of the output does not count. If none does, the error is how many bytes of
    /// `output` some run prints, or `None` if a limit was reached before the answer.
    pub fn can_print(&self, program: &Program, output: &str) -> Result<(), Option<usize>> {
        let mut search = Search::new(program, self);
        let (mut furthest, mut pending, mut is_complete) = (0, Vec::new(), true);
        // A state's tag is how much of the output has been printed. Depth first, a match comes soon.
        let mut arrive =
            |search: &mut Search, matched: usize, has_failed: bool, pending: &mut Vec<usize>| {
                let (matched, agrees) = follow(output, matched, &search.printed);
                furthest = furthest.max(matched);
                if agrees && (has_failed || search.machine.is_at_rest()) {
                    return output[matched..].trim_end().is_empty();
                }
                match agrees.then(|| search.save(matched, (0, 0))) {
                    Some(Some((state, true))) => pending.push(state),
                    Some(None) => is_complete = false,
                    _ => {}
                }
                false
            };
        let has_failed = search.machine.start(&mut search.printed).is_err();
        let mut is_found = arrive(&mut search, 0, has_failed, &mut pending);
        while !is_found && let Some(state) = pending.pop() {
            search.load(state);
            for thread in search.machine.movable().collect::<Vec<_>>() {
                let matched = search.load(state);
                let has_failed = search.machine.step(thread, &mut search.printed).is_err();
                is_found |= arrive(&mut search, matched, has_failed, &mut pending);
            }
        }
        if is_found { Ok(()) } else { Err(is_complete.then_some(furthest)) }
    }
}

/// How far `output` goes on from `at` with `printed`, and whether it has all of it.
fn follow(output: &str, mut at: usize, printed: &str) -> (usize, bool) {
    for character in printed.chars() {
        let rest = &output[at..];
        let after_spaces =
            if character.is_whitespace() { rest.trim_start_matches([' ', '\t']) } else { rest };
        match character {
            _ if rest.starts_with(character) => at += character.len_utf8(),
            '\n' if after_spaces.starts_with('\n') => at += rest.len() - after_spaces.len() + 1,
            '\n' if after_spaces.is_empty() => {}
            ' ' | '\t' if after_spaces.is_empty() || after_spaces.starts_with('\n') => {}
            _ => return (at, false),
        }
    }
    (at, true)
}
