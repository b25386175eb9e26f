//! What a checker works with: its context, its scopes, and the form that a right program is lowered to.

pub mod ir;
mod scopes;
mod tables;

pub use self::scopes::{Scopes, Symbol, SymbolId};
pub use self::tables::{Entry, Reference, Table, Tables};
use crate::{Diagnostics, FastMap, Names, Report, SharedError, Source, Span, Text, text};

/// What a checker works with besides the tree.
#[derive(Debug)]
#[non_exhaustive]
pub struct Context<'a> {
    /// The program's text.
    pub source: &'a Source,
    /// Its names.
    pub names: Names<'a>,
    /// What is wrong with it.
    pub diagnostics: Diagnostics,
    /// Whether [`Scopes`] remember the symbol of every mention, which checking alone does not need.
    pub keeps_references: bool,
}

impl<'a> Context<'a> {
    /// The context of a program that is still to be parsed.
    pub fn new(source: &'a Source) -> Self {
        Context {
            source,
            names: Names::default(),
            diagnostics: Diagnostics::default(),
            keeps_references: false,
        }
    }

    /// Reports that the value at `span` has the type `found`, where `expected` is needed.
    #[cold]
    pub fn mismatch(&mut self, span: Span, expected: Text, found: Text) -> Report<'_> {
        self.diagnostics.report(span, SharedError::TypeMismatch { expected, found })
    }

    /// Reports that the operator at `span` does not take `operands`, each a place with its type.
    #[cold]
    pub fn bad_operands(&mut self, span: Span, operands: &[(Span, Text)]) -> Report<'_> {
        let types = operands.iter().map(|(_, data_type)| data_type.clone());
        let types = types.reduce(Text::both).unwrap_or(Text::new("nothing", "nada"));
        let fault = SharedError::BadOperands { operator: self.quote(span), operands: types };
        let mut report = self.diagnostics.report(span, fault);
        for (at, data_type) in operands {
            report = report.label(*at, data_type.clone());
        }
        report
    }

    /// The text at `span`, ready to stand in a message.
    pub fn quote(&self, span: Span) -> Text {
        Text::code(self.source.slice(span))
    }
}

/// The labels of one selection statement, none of which may repeat.
#[derive(Debug, Default)]
pub struct Cases(FastMap<i64, Span>);

impl Cases {
    /// Adds the label at `span`, and reports it if its value has been seen.
    pub fn add(&mut self, value: i64, span: Span, diagnostics: &mut Diagnostics) {
        let first = *self.0.entry(value).or_insert(span);
        if first != span {
            let label = text!("first used here", "ya se usa aquí");
            diagnostics.report(span, SharedError::RepeatedCase(value)).label(first, label);
        }
    }
}
