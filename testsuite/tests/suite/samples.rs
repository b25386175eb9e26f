//! A right program of each language, from `testsuite/samples`, for tests that put mistakes in it.

use pl1::{Frontend, Source};

use crate::frontend;

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) language: &'static str,
    pub(crate) dialect: Option<&'static str>,
    pub(crate) text: &'static str,
}

pub(crate) const CES: Sample =
    Sample { language: "ces", dialect: Some("pl1"), text: include_str!("../../samples/ces.txt") };
pub(crate) const MICRO: Sample =
    Sample { language: "micro", dialect: None, text: include_str!("../../samples/micro.txt") };
pub(crate) const JSPDL: Sample = Sample {
    language: "jspdl",
    dialect: Some("2025"),
    text: include_str!("../../samples/jspdl.txt"),
};
pub(crate) const LAMPORT: Sample =
    Sample { language: "lamport", dialect: None, text: include_str!("../../samples/lamport.txt") };
pub(crate) const SDL: Sample =
    Sample { language: "sdl", dialect: None, text: include_str!("../../samples/sdl.txt") };

impl Sample {
    pub(crate) fn frontend(self) -> Box<dyn Frontend> {
        frontend(self.language, self.dialect)
    }

    /// The program with the first place of each right text replaced by its wrong one.
    pub(crate) fn with(self, changes: &[(&str, &str)]) -> Source {
        let mut text = self.text.replace("\r\n", "\n");
        for (right, wrong) in changes {
            assert!(text.contains(right), "{right}");
            text = text.replacen(right, wrong, 1);
        }
        source(&text)
    }
}

pub(crate) fn source(text: &str) -> Source {
    Source::new("prueba.txt", text).unwrap()
}
