//! The kinds of note.

/// What a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// A spelling or a layout that is not the official one.
    Format,
    /// Offsets that come from other sizes of types, or from another order.
    Sizes,
    /// Table positions in the tokens that do not tell names apart.
    Positions,
    /// An error told on another line of its construct.
    ErrorLine,
    /// An error told in another class that the course allows.
    ErrorClass,
    /// A semantic error told before a later lexical or syntax error, as one pass finds them.
    ErrorOrder,
    /// A table that stops at the first error.
    Partial,
    /// Why something was not compared. It never counts.
    Skipped,
    /// What pl1 had to guess, such as which file is which. It never counts.
    Guess,
}

impl NoteKind {
    /// The kinds that can be made to count as differences.
    #[doc(hidden)]
    pub const COUNTABLE: &[NoteKind] = &[
        Self::Format,
        Self::Sizes,
        Self::Positions,
        Self::ErrorLine,
        Self::ErrorClass,
        Self::ErrorOrder,
        Self::Partial,
    ];

    /// Its name in options, settings and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Format => "format",
            Self::Sizes => "sizes",
            Self::Positions => "positions",
            Self::ErrorLine => "error-line",
            Self::ErrorClass => "error-class",
            Self::ErrorOrder => "error-order",
            Self::Partial => "partial",
            Self::Skipped => "skipped",
            Self::Guess => "guess",
        }
    }
}
