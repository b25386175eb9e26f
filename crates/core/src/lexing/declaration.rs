//! One table of token kinds, from which the rest is generated.

/// Declares a language's enum of token kinds, each in one row.
///
/// | Row | Declares |
/// |---|---|
/// | `Plus: symbol("PLUS", "+")` | An operator or a delimiter: its name in listings, and its spelling |
/// | `Let: keyword("LET", "let")` | A reserved word |
/// | `Number: class(Integer, "NUM", "num")` | A kind of another [`TokenClass`](crate::TokenClass), and its terminal in the grammar |
///
/// The enum gets `describe`, which gives a kind's [`KindInfo`](crate::KindInfo), and `keyword`,
/// which looks a whole word up among the reserved ones. With a `#[logos(...)]` on top it is also a
/// logos lexer that knows the symbols, and a row can have logos's own attributes. The crate that
/// uses this must depend on `enumset`, and on `logos` if it asks for that.
///
/// ```
/// use logos::Logos;
///
/// pl1_core::tokens! {
///     #[logos(skip " +")]
///     enum Kind {
///         Let:  keyword("LET", "let"),
///         Plus: symbol("PLUS", "+"),
///         #[regex("[a-z]+")]
///         Name: class(Name, "ID", "id"),
///     }
/// }
/// assert_eq!(Kind::lexer("a + b").flatten().nth(1), Some(Kind::Plus));
/// assert_eq!(Kind::keyword("let"), Some(Kind::Let));
/// assert_eq!(Kind::Name.describe().terminal, "id");
/// ```
#[macro_export]
macro_rules! tokens {
    // The last two rules are the way in. They call this one with a condition for `cfg_attr`:
    // `all()` is always true, and `any()` is always false.
    (
        @has_logos ($has_logos:meta)
        $(#[$attribute:meta])*
        $visibility:vis enum $kinds:ident {$(
            $(#[$row_attribute:meta])*
            $kind:ident:
            $(keyword($keyword_name:literal, $word:literal))?
            $(symbol($symbol_name:literal, $symbol:literal))?
            $(class($class:ident, $name:literal, $terminal:literal))?,
        )+}
    ) => {
        #[derive(Debug, ::enumset::EnumSetType)]
        #[cfg_attr($has_logos, derive(::logos::Logos))]
        $(#[$attribute])*
        $visibility enum $kinds {$(
            $(#[$row_attribute])*
            $(#[cfg_attr($has_logos, token($symbol))])?
            $kind,
        )+}

        impl $kinds {
            /// Its name in listings, its terminal in the grammar, and its class.
            $visibility fn describe(self) -> $crate::KindInfo<'static> {
                match self {$(
                    Self::$kind =>
                        $($crate::KindInfo::keyword($keyword_name, $word))?
                        $($crate::KindInfo::symbol($symbol_name, $symbol))?
                        $($crate::KindInfo::new($name, $terminal, $crate::TokenClass::$class))?,
                )+}
            }

            /// The reserved word that is spelt `word`.
            #[inline]
            #[allow(dead_code, reason = "a language may keep its spellings elsewhere")]
            $visibility fn keyword(word: &str) -> Option<Self> {
                match word {
                    $($($word => Some(Self::$kind),)?)+
                    _ => None,
                }
            }
        }
    };
    ($(#[doc = $doc:literal])* #[logos $options:tt] $($rest:tt)+) => {
        $crate::tokens!(@has_logos (all()) $(#[doc = $doc])* #[logos $options] $($rest)+);
    };
    ($($rest:tt)+) => {
        $crate::tokens!(@has_logos (any()) $($rest)+);
    };
}
