//! Pages that hold everything they need, and so work offline.

mod compilation;
mod linking;
#[doc(hidden)]
pub mod panes;
mod stepper;
mod symbol_kinds;

use maud::{DOCTYPE, PreEscaped, html};
use pl1_core::Locale;

pub use self::compilation::{ARTEFACTS, compilation};
use crate::picture::Picture;

const STYLE: &str = include_str!("../../assets/page.css");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A whole page in pl1's colours. `body`, `style` and `script` are written as they are.
pub fn page(title: &str, locale: Locale, body: &str, style: &str, script: &str) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(pl1_core::Text::new("en", "es").get(locale)) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (title) " - pl1" }
                style { (PreEscaped(STYLE)) (PreEscaped(crate::picture::STYLE)) (PreEscaped(style)) }
            }
            body {
                (PreEscaped(body))
                @if !script.is_empty() { script { (PreEscaped(script)) } }
            }
        }
    };
    page.0 + "\n"
}

/// A picture, to stand in the body of a [`page`].
pub fn picture(picture: &Picture) -> String {
    picture.markup("", &|_| String::new())
}
