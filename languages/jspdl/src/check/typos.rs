//! An undeclared variable is a global integer, so a misspelt name is no error. It is worth a warning.

use std::collections::HashSet;

use pl1_core::{Context, Ident, MAX_SHOWN, Name, spelling};

use crate::errors::JspdlError;

/// The implicit globals that look like a declared name.
#[derive(Default)]
pub(super) struct Typos<'a> {
    /// The first mention of each, and the name that it looks like.
    suspects: Vec<(Ident, &'a str)>,
    /// How many implicit globals have been compared with the declared names.
    compared: usize,
    given_a_value: HashSet<Name>,
}

impl<'a> Typos<'a> {
    /// Notes the first mention of an implicit global, spelt `word`, where the names `declared` are visible.
    pub(super) fn add(&mut self, name: Ident, word: &str, declared: impl Iterator<Item = &'a str>) {
        // Comparing each with all the others would take quadratic time in a huge program.
        self.compared += 1;
        if self.compared <= MAX_SHOWN
            && let Some(meant) = spelling::closest(word, declared)
        {
            self.suspects.push((name, meant));
        }
    }

    pub(super) fn assign(&mut self, name: Ident) {
        if self.suspects.iter().any(|(suspect, _)| suspect.name == name.name) {
            self.given_a_value.insert(name.name);
        }
    }

    pub(super) fn report(&self, context: &mut Context) {
        for &(name, meant) in
            self.suspects.iter().filter(|(it, _)| !self.given_a_value.contains(&it.name))
        {
            let advice = spelling::did_you_mean(context.source.slice(name.span), meant);
            let fault = JspdlError::NeverSet(context.quote(name.span));
            context.diagnostics.report(name.span, fault).help(advice);
        }
    }
}
