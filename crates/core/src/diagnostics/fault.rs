//! What a language reports: a fault, with its code, its two messages and its advice.

use crate::{Code, Text};

/// Something that can be wrong with a program. `Display` gives the English message.
pub trait Fault: std::error::Error {
    /// Its stable code.
    fn code(&self) -> Code;

    /// The message in Spanish.
    fn spanish(&self) -> String;

    /// Advice that holds wherever this fault occurs.
    fn help(&self) -> Option<Text> {
        None
    }
}

impl<F: Fault + ?Sized> Fault for &F {
    fn code(&self) -> Code {
        F::code(self)
    }

    fn spanish(&self) -> String {
        F::spanish(self)
    }

    fn help(&self) -> Option<Text> {
        F::help(self)
    }
}

/// Declares an enum of [`Fault`]s. Each stands in one place: its code, its fields, its message in
/// English and in Spanish, and any advice that always holds.
///
/// The messages and the advice can name the fields. A line `with name = expression,` before `en`
/// works out one more value for the messages. A variant has one field in parentheses, or several in
/// braces. [`Code`] tells how to choose a code. The crate that uses this must depend on `thiserror`.
///
/// ```
/// use pl1_core::{Diagnostic, Locale, Span, Text, text};
///
/// pl1_core::faults! {
///     enum MyError {
///         E8201 Constant(what: Text) => {
///             en: "{what} cannot be assigned",
///             es: "no se puede asignar a {what}",
///             help: text!("declare it with `var`", "decláralo con `var`"),
///         }
///     }
/// }
/// let fault = MyError::Constant(text!("a constant", "una constante"));
/// let error = Diagnostic::new(Span::default(), &fault);
/// assert_eq!(error.code.to_string(), "E8201");
/// assert_eq!(error.message.get(Locale::Spanish), "no se puede asignar a una constante");
/// ```
#[macro_export]
macro_rules! faults {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $faults:ident {$(
            $code:ident $variant:ident
            $(($only:ident: $only_type:ty))?
            $({ $($field:ident: $field_type:ty),+ $(,)? })?
            => {
                $(with $derived:ident = $value:expr,)?
                en: $english:literal,
                es: $spanish:literal,
                $(help: $help:expr,)?
            }
        )+}
    ) => {
        #[derive(Debug, ::thiserror::Error)]
        $(#[$attribute])*
        $visibility enum $faults {$(
            #[doc = $english]
            #[error($english $(, $only = .0)? $(, $derived = $value)?)]
            $variant $(($only_type))? $({ $(#[allow(missing_docs)] $field: $field_type),+ })?,
        )+}

        #[allow(unused_variables, reason = "a message need not name every field")]
        impl $crate::Fault for $faults {
            fn code(&self) -> $crate::Code {
                match self {$(
                    Self::$variant { .. } => const {
                        $crate::Code::spelt(stringify!($code)).expect("a code such as E1204")
                    },
                )+}
            }

            fn spanish(&self) -> ::std::string::String {
                let _spanish = $crate::Speaking::new($crate::Locale::Spanish);
                match self {$(
                    Self::$variant $(($only))? $({ $($field),+ })? => {
                        ::std::fmt::format(format_args!($spanish $(, $derived = $value)?))
                    }
                )+}
            }

            fn help(&self) -> Option<$crate::Text> {
                match self {$(
                    Self::$variant $(($only))? $({ $($field),+ })? => None$(.or(Some($help)))?,
                )+}
            }
        }
    };
}
