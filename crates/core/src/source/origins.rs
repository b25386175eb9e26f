//! A preprocessor makes a second text. This leads from that text back to the one that was written.

use crate::{Span, Text};

/// Tells where each part of a preprocessed text came from.
pub trait Origins {
    /// Where the preprocessed text at `span` was written.
    fn written(&self, span: Span) -> Span;

    /// Other places that a diagnostic at `span` should show, such as the call of a macro.
    fn labels(&self, span: Span) -> Vec<(Span, Text)>;

    /// Where `span` stands in the flow of the written text: what a macro wrote stands at its call.
    fn standing(&self, span: Span) -> Span;
}
