//! For tests: artefacts as text to keep in a snapshot, and a check of any front end.
//!
//! ```
//! use pl1::{Artefact, testing};
//!
//! let micro = pl1::language("micro").ok_or("no such language")?.frontend();
//! let text = testing::snapshot(&*micro, "inicio leer(a) fin", &[Artefact::Trace]);
//! assert!(text.contains("7: sentencia → leer ( listaIdentificadores ) ;"));
//! assert!(text.contains("error[E0101]: expected `;`"));
//! testing::check_frontend(&*micro)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod two_parsers;

use std::fmt::{self, Write};

use pl1_core::explanations::{Example, Explanation, Subject};
use pl1_core::{Artefact, Diagnostics, Frontend, Language, Locale, Request, Source};
use pl1_render::diagnostics::{self, Style};

pub use self::two_parsers::{check_parse, sentence};

/// The program, then each of `artefacts`, then any diagnostics, each under a heading.
///
/// # Panics
///
/// If the language has no such artefact, or `program` is not text. A snapshot that left those out
/// in silence would pass for ever.
#[track_caller]
#[allow(clippy::panic, reason = "this is how a test fails")]
pub fn snapshot(frontend: &dyn Frontend, program: &str, artefacts: &[Artefact]) -> String {
    let source = Source::new("program", program).unwrap_or_else(|why| panic!("no program: {why}"));
    let analysis = frontend.analyse(&source, Request::default().emit(artefacts.iter().copied()));
    let mut snapshot = format!("{}\n", source.text().trim_end());
    let mut section = |title: &str, body: &str| {
        _ = write!(snapshot, "\n---- {title}\n{}\n", body.trim_end());
    };
    for &artefact in artefacts {
        let language = frontend.language();
        let name = artefact.name();
        assert!(frontend.artefacts().contains(&artefact), "{} has no {name}", language.title);
        let mut text = Vec::new();
        pl1_render::text::write(artefact, &analysis, &mut text)
            .unwrap_or_else(|why| panic!("{why}"));
        section(name, &String::from_utf8_lossy(&text));
    }
    let raised = diagnostics::all(&source, &analysis.diagnostics, Style::plain(Locale::English));
    if !raised.is_empty() {
        section("diagnostics", &raised);
    }
    snapshot
}

/// What a check found wrong with a front end.
#[derive(Clone, PartialEq, Eq)]
pub struct Flaw(String);

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, so that `unwrap` prints it on several lines.
impl fmt::Debug for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Flaw {}

/// Holds a front end against its grammar and its explanations. It fails if:
///
/// - the grammar's file is malformed, or has a symbol that is neither a token nor has productions;
/// - the parser applies a rule that labels no production;
/// - on random sentences, whole or damaged, the parser and the grammar's LL(1) table differ in
///   their derivation or in their first error;
/// - the file of explanations is malformed, or an example of a program does not raise its code.
pub fn check_frontend(frontend: &dyn Frontend) -> Result<(), Flaw> {
    check_explanations(frontend.language())?;
    two_parsers::check(frontend)
}

fn check_explanations(language: &Language) -> Result<(), Flaw> {
    let mut flaws = Diagnostics::default();
    let explanations = crate::explanations_of(&[language], &mut flaws);
    if flaws.has_errors() {
        let file = Source::new("explanations.toml", language.explanations);
        let shown = file.map(|file| diagnostics::all(&file, &flaws, Style::default()));
        return Err(Flaw(format!(
            "the explanations are malformed:\n{}",
            shown.unwrap_or_default()
        )));
    }
    for explanation in explanations.iter().filter(|it| it.subject == Subject::Program) {
        for example in &explanation.examples {
            check_example(language, explanation, example)?;
        }
    }
    Ok(())
}

fn check_example(language: &Language, of: &Explanation, example: &Example) -> Result<(), Flaw> {
    let flaw = |what: String| Flaw(format!("the example of {}: {what}", of.code));
    let frontend = match &example.dialect {
        Some(name) => language.dialect(name).ok_or_else(|| flaw(format!("no dialect {name}")))?,
        None => language.frontend(),
    };
    for (text, expected) in [(&example.wrong, &[of.code.as_str()][..]), (&example.mended, &[])] {
        let source = Source::new("example", text.as_str()).map_err(|why| flaw(why.to_string()))?;
        let raised = frontend.analyse(&source, Request::default()).diagnostics;
        let raised: Vec<String> = raised.shown().iter().map(|it| it.code.to_string()).collect();
        if raised != expected {
            return Err(flaw(format!("this raises {raised:?} and not {expected:?}:\n{text}")));
        }
    }
    Ok(())
}
