//! The key `programs` of a suite's `pl1.toml`, which says which files are its programs.

use std::path::PathBuf;

use glob::{MatchOptions, Pattern};
use pl1_core::settings::Setting;
use pl1_core::{Diagnostics, Text, text};

use super::settings::SuiteSettings;
use super::suite::name_of;

/// Patterns of file names, such as `*.p`.
#[derive(Clone)]
pub(super) struct Patterns(Vec<Pattern>);

impl Patterns {
    /// Reads one pattern, or a list of them.
    pub(super) fn read(value: Setting, diagnostics: &mut Diagnostics) -> Patterns {
        let listed = value.list(&mut Diagnostics::default());
        let values = if listed.is_empty() { vec![value] } else { listed };
        let patterns = values.into_iter().filter_map(|value| {
            let pattern = Pattern::new(value.string(diagnostics)?).ok();
            if pattern.is_none() {
                value.reject(text!("a pattern such as `*.p`", "un patrón como `*.p`"), diagnostics);
            }
            pattern
        });
        Patterns(patterns.collect())
    }

    /// The `paths` that match. A pattern that matches none is a mistake.
    pub(super) fn select(
        &self,
        paths: &[PathBuf],
        settings: &SuiteSettings,
    ) -> Result<Vec<PathBuf>, Text> {
        let may_be_program = |path: &&PathBuf| {
            let name = name_of(path);
            let is_input = name.to_lowercase().ends_with(".input.txt");
            !is_input && !name.ends_with(".toml") && settings.names.as_ref() != Some(&name)
        };
        let candidates = || paths.iter().filter(may_be_program);
        let any_case = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
        let matches =
            |pattern: &Pattern, path: &PathBuf| pattern.matches_with(&name_of(path), any_case);
        if let Some(idle) = self.0.iter().find(|it| !candidates().any(|path| matches(it, path))) {
            let pattern = Text::code(idle.as_str());
            return Err(text!(
                "{pattern} in `programs` matches no file: write the pattern of the names of the programs that are beside pl1.toml",
                "{pattern} en `programs` no corresponde a ningún fichero: escribe el patrón de los nombres de los programas que están junto a pl1.toml"
            ));
        }
        Ok(candidates().filter(|path| self.0.iter().any(|it| matches(it, path))).cloned().collect())
    }
}
