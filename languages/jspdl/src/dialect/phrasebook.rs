//! What a dialect adds to `phrases.toml`: its words, their order, its quotes and its comments.

use pl1_core::Phrasebook;

use super::{Dialect, Feature};

impl Dialect {
    pub(crate) fn own_phrasebook(&self) -> Phrasebook {
        let either = |feature, on: &str, off: &str| {
            vec![if self.has(feature) { on } else { off }.to_owned()]
        };
        let those = |choices: &[(Feature, &str)]| -> Vec<String> {
            choices
                .iter()
                .filter(|(feature, _)| self.has(*feature))
                .map(|(_, it)| (*it).to_owned())
                .collect()
        };
        let void = self.spelling(crate::lexer::Kind::Void);
        let rules = vec![
            ("declared", either(Feature::DeclaredNameFirst, "$2 $1", "$1 $2")),
            ("named", either(Feature::FunctionNameFirst, "$2 $1", "$1 $2")),
            ("par", either(Feature::ParameterNameFirst, "$2 $1", "$1 $2")),
            ("unnamed", either(Feature::Void, &format!("$named({void}; $1)"), "$1")),
            ("none", [either(Feature::Void, void, ""), vec![String::new()]].concat()),
            ("written", either(Feature::OutputParentheses, "($1)", " $1")),
            ("target", either(Feature::InputParentheses, "($1)", " $1")),
            ("quote", those(&[(Feature::DoubleQuotes, "\""), (Feature::SingleQuotes, "'")])),
            ("backslash", those(&[(Feature::Escapes, "\\")])),
            ("slashes", those(&[(Feature::LineComments, "//")])),
            ("opener", those(&[(Feature::BlockComments, "/*")])),
            ("truth", those(&[(Feature::Booleans, "$true_or_false")])),
        ];
        let spellings =
            self.keywords.iter().map(|(kind, word)| (kind.describe().terminal, word.clone()));
        Phrasebook {
            text: include_str!("../../phrases.toml"),
            rules,
            spellings: spellings.collect(),
        }
    }
}
