//! Everything that a dialect can switch on, and the tokens that come with it.

use enumset::{EnumSet, EnumSetType, enum_set};

use crate::lexer::Kind;

#[derive(Debug, EnumSetType)]
#[rustfmt::skip]
pub(crate) enum Feature {
    Real, Void,
    DeclaredNameFirst, FunctionNameFirst, ParameterNameFirst,
    OutputParentheses, InputParentheses,
    IfBlock, Else, While, Do, For, Switch,
    PreIncrement, PreDecrement, PostIncrement, PostDecrement,
    AddAssign, SubtractAssign, MultiplyAssign, DivideAssign, RemainderAssign, AndAssign, OrAssign,
    Add, Subtract, Multiply, Divide, Remainder,
    Equal, NotEqual, Less, Greater, LessEqual, GreaterEqual, And, Or, Not,
    PlusSign, MinusSign,
    LineComments, BlockComments, DoubleQuotes, SingleQuotes, Escapes, Booleans, Initialisers,
}

/// How a dialect file switches a feature on: the `key` that does, and the `value` in its list.
pub(crate) struct Setting {
    pub(crate) key: &'static str,
    pub(crate) value: Option<&'static str>,
    pub(crate) kinds: EnumSet<Kind>,
}

/// The tokens that every dialect has.
const ALWAYS: EnumSet<Kind> = {
    use Kind::*;
    enum_set!(
        Let | Int
            | Boolean
            | String
            | Function
            | Return
            | Output
            | Input
            | If
            | Name
            | Integer
            | Assign
            | Comma
            | Semicolon
            | OpenParen
            | CloseParen
            | OpenBrace
            | CloseBrace
            | Invalid
            | End
    )
};

impl Feature {
    pub(crate) fn setting(self) -> Setting {
        use Kind as K;
        let item = |key, value, kinds: EnumSet<Kind>| Setting { key, value: Some(value), kinds };
        let symbol = |key, kind: Kind| item(key, kind.describe().terminal, kind.into());
        let switch = |key, kinds| Setting { key, value: None, kinds };
        let none = EnumSet::empty();
        match self {
            Self::Real => switch("real", K::Float | K::RealLiteral),
            Self::Void => switch("void", K::Void.into()),
            Self::DeclaredNameFirst => switch("declaration", none),
            Self::FunctionNameFirst => switch("function", none),
            Self::ParameterNameFirst => switch("parameter", none),
            Self::OutputParentheses => item("parentheses", "output", none),
            Self::InputParentheses => item("parentheses", "input", none),
            Self::IfBlock => item("statements", "if-block", none),
            Self::Else => item("statements", "else", K::Else.into()),
            Self::While => item("statements", "while", K::While.into()),
            Self::Do => item("statements", "do", K::Do | K::While),
            Self::For => item("statements", "for", K::For.into()),
            Self::Switch => {
                item("statements", "switch", K::Switch | K::Case | K::Default | K::Break | K::Colon)
            }
            Self::PreIncrement => item("increments", "++x", K::Increment.into()),
            Self::PreDecrement => item("increments", "--x", K::Decrement.into()),
            Self::PostIncrement => item("increments", "x++", K::Increment.into()),
            Self::PostDecrement => item("increments", "x--", K::Decrement.into()),
            Self::AddAssign => symbol("assignments", K::PlusAssign),
            Self::SubtractAssign => symbol("assignments", K::MinusAssign),
            Self::MultiplyAssign => symbol("assignments", K::StarAssign),
            Self::DivideAssign => symbol("assignments", K::SlashAssign),
            Self::RemainderAssign => symbol("assignments", K::PercentAssign),
            Self::AndAssign => symbol("assignments", K::AndAssign),
            Self::OrAssign => symbol("assignments", K::OrAssign),
            Self::Add => symbol("operators", K::Plus),
            Self::Subtract => symbol("operators", K::Minus),
            Self::Multiply => symbol("operators", K::Star),
            Self::Divide => symbol("operators", K::Slash),
            Self::Remainder => symbol("operators", K::Percent),
            Self::Equal => symbol("operators", K::Equal),
            Self::NotEqual => symbol("operators", K::NotEqual),
            Self::Less => symbol("operators", K::Less),
            Self::Greater => symbol("operators", K::Greater),
            Self::LessEqual => symbol("operators", K::LessEqual),
            Self::GreaterEqual => symbol("operators", K::GreaterEqual),
            Self::And => symbol("operators", K::And),
            Self::Or => symbol("operators", K::Or),
            Self::Not => symbol("operators", K::Not),
            Self::PlusSign => item("signs", "+x", K::Plus.into()),
            Self::MinusSign => item("signs", "-x", K::Minus.into()),
            Self::LineComments => item("comments", "//", none),
            Self::BlockComments => item("comments", "/* */", none),
            Self::DoubleQuotes => item("quotes", "double", K::StringLiteral.into()),
            Self::SingleQuotes => item("quotes", "single", K::StringLiteral.into()),
            Self::Escapes => switch("escapes", none),
            Self::Booleans => switch("booleans", K::True | K::False),
            Self::Initialisers => switch("initialisers", none),
        }
    }

    /// The tokens of a dialect with these features.
    pub(super) fn kinds(features: EnumSet<Feature>) -> EnumSet<Kind> {
        features.iter().fold(ALWAYS, |kinds, feature| kinds | feature.setting().kinds)
    }

    /// The plainest feature that brings `kind`.
    pub(crate) fn bringing(kind: Kind) -> Option<Feature> {
        EnumSet::<Feature>::all().iter().find(|feature| feature.setting().kinds.contains(kind))
    }
}
