//! What sets one edition apart from another.

mod contradictions;
mod file;
mod inference;

use enumset::{EnumSet, EnumSetType, enum_set};
use pl1_core::{KindInfo, TokenClass};

pub(super) use self::file::{read, read_trusted};
pub(crate) use self::inference::infer;
use super::notation::CodeStyle;
use super::tokens::Kind::{self, *};
use crate::check::Naming;

/// The kinds of token that an edition may do without.
const OPTIONAL: EnumSet<Kind> =
    enum_set!(Declarar | Variables | Codigo | Multiplicacion | Division | Modulo);

#[derive(Clone, Default)]
pub(super) struct Dialect {
    pub(super) name: String,
    /// Those of the [`OPTIONAL`] kinds that it has.
    extras: EnumSet<Kind>,
    keywords: Vec<(Kind, String)>,
    assignment: String,
    terminator: String,
    /// What starts a comment, which ends with its line.
    pub(super) comment: Option<String>,
    pub(super) features: EnumSet<Feature>,
    pub(super) constant_errors: ConstantErrors,
    pub(super) code: CodeStyle,
}

#[derive(Debug, EnumSetType)]
pub(super) enum Feature {
    /// A name follows the first keyword.
    ProgramName,
    /// A program needs no statement.
    EmptyProgram,
    /// `-` is also a sign.
    Negation,
    /// A bad character that touches a name makes one error of the two.
    InvalidNames,
    /// The compiler ends by counting its errors.
    Summary,
}

/// What the course calls digits that run into a letter.
#[derive(Clone, Copy, Default)]
pub(super) enum ConstantErrors {
    #[default]
    Invalid,
    Suffix,
    /// It is a bad suffix if there are only letters after the digits, and otherwise invalid.
    Both,
}

/// Where declarations stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declarations {
    Nowhere,
    InSection,
    AmongStatements,
}

impl Dialect {
    pub(super) fn has(&self, kind: Kind) -> bool {
        !OPTIONAL.contains(kind) || self.extras.contains(kind)
    }

    pub(super) fn allows(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    pub(super) fn declarations(&self) -> Declarations {
        match (self.has(Declarar), self.has(Codigo)) {
            (false, _) => Declarations::Nowhere,
            (true, true) => Declarations::InSection,
            (true, false) => Declarations::AmongStatements,
        }
    }

    pub(super) fn naming(&self) -> Naming<'_> {
        match self.declarations() {
            Declarations::Nowhere => Naming::Implicit,
            _ => {
                Naming::Declared { keyword: self.spelling(Declarar), terminator: &self.terminator }
            }
        }
    }

    pub(super) fn spelling(&self, kind: Kind) -> &str {
        match kind {
            Asignacion => &self.assignment,
            Terminador => &self.terminator,
            _ => match self.keywords.iter().find(|(keyword, _)| *keyword == kind) {
                Some((_, word)) => word,
                None => kind.describe().terminal,
            },
        }
    }

    /// The keyword that is spelt `word`.
    #[inline]
    pub(super) fn keyword(&self, word: &str) -> Option<Kind> {
        self.keywords.iter().find(|(_, own)| own == word).map(|&(kind, _)| kind)
    }

    /// Its operators and delimiters, each with its spelling.
    pub(super) fn symbols(&self) -> impl Iterator<Item = (Kind, &str)> {
        let is_own = |&kind: &Kind| self.has(kind) && kind.describe().class == TokenClass::Symbol;
        EnumSet::all().iter().filter(is_own).map(|kind| (kind, self.spelling(kind)))
    }

    pub(super) fn describe(&self, kind: Kind) -> KindInfo<'_> {
        let spelling = self.spelling(kind);
        let name = match (kind, spelling) {
            (Inicio, "programa") => "PROGRAMA",
            (Terminador, ";") => "PUNTOYCOMA",
            (Terminador, ".") => "PUNTO",
            _ => kind.describe().name,
        };
        let class = if self.has(kind) { kind.describe().class } else { TokenClass::Invalid };
        KindInfo::new(name, spelling, class)
    }
}
