//! C expressions, and the order in which their random numbers are drawn.
//!
//! C leaves open the order of a call's arguments and of a list's items, and a seed must give the same
//! run with any compiler. So each `ANY` is drawn into a variable, before the expression that uses it.

use std::fmt;

/// A C expression. It displays with its draws before it.
pub(super) struct Code {
    text: String,
    /// Assignments that come first, in this order.
    draws: Vec<String>,
    pub(super) depth: usize,
}

impl<T: Into<String>> From<T> for Code {
    fn from(text: T) -> Code {
        Code { text: text.into(), draws: Vec::new(), depth: 0 }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.has_draws() {
            write!(out, "({}, {})", self.draws.join(", "), self.text)
        } else {
            out.write_str(&self.text)
        }
    }
}

impl Code {
    pub(super) fn has_draws(&self) -> bool {
        !self.draws.is_empty()
    }

    /// The whole expression becomes one draw, which `variable` holds.
    pub(super) fn drawn_into(self, variable: String) -> Code {
        Code { draws: vec![format!("{variable} = {self}")], text: variable, depth: self.depth + 1 }
    }
}

/// The parts draw from the first to the last.
pub(super) fn enclose(open: &str, parts: impl IntoIterator<Item = Code>, close: &str) -> Code {
    let mut texts = Vec::new();
    let mut draws = Vec::new();
    let mut depth = 0;
    for part in parts {
        texts.push(part.text);
        draws.extend(part.draws);
        depth = depth.max(part.depth);
    }
    Code { text: format!("{open}{}{close}", texts.join(", ")), draws, depth: depth + 1 }
}

/// The arguments draw from the last to the first. Stored seeds depend on it.
pub(super) fn call(function: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
    let mut arguments: Vec<Code> = arguments.into_iter().collect();
    let draws = arguments.iter_mut().rev().flat_map(|it| std::mem::take(&mut it.draws)).collect();
    Code { draws, ..enclose(&format!("{function}("), arguments, ")") }
}

/// An array of pointers to slots.
pub(super) fn slots(slots: Vec<Code>) -> Code {
    if slots.is_empty() { "NULL".into() } else { enclose("SDL_SLOTS(", slots, ")") }
}

/// Each side keeps its draws to itself, since only the chosen one makes them.
pub(super) fn conditional([condition, chosen, other]: &[Code; 3]) -> Code {
    let depth = condition.depth.max(chosen.depth).max(other.depth) + 1;
    Code { depth, ..format!("(sdl_holds({condition}) ? {chosen} : {other})").into() }
}
