//! The front end that stands in for a language that pl1 does not know.
//!
//! It finds every text right. It is there to read students' files, which it does with the readers
//! of the languages that pl1 does know: a course changes its language and keeps its formats.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::sync::Arc;

use pl1_core::grammar::Grammar;
use pl1_core::listing::{self, ListedTable, ListedToken, Listing, OutputLine};
use pl1_core::{
    Analysis, Artefact, Diagnostics, Execution, Frontend, KindInfo, Language, Lexicon, Pipeline,
    Request, Scanner, Source, Span, Syntax, Text, Token, text,
};

use super::Options;
use super::settings::SuiteSettings;

const ARTEFACTS: &[Artefact] = &[Artefact::Tokens, Artefact::Symbols];

/// Its programs are said to run so that their output can be graded.
pub(super) static LANGUAGE: Language =
    Language::new("other", "other", |_| Box::new(Other(Vec::new())))
        .with_artefacts(ARTEFACTS)
        .with_execution(Execution::Lowered);

pub(super) fn is_chosen(options: &Options, settings: &SuiteSettings) -> bool {
    options.language.is_none()
        && settings.language.as_ref().is_some_and(|it| LANGUAGE.is_called(it))
}

/// Adds to the reason `why` no language was found that there need not be one.
pub(super) fn offer(why: &Text) -> Text {
    text!(
        "{why}; for any other, write `language = \"other\"` and `programs` in pl1.toml, and use `--reference`",
        "{why}; para cualquier otro, escribe `language = \"other\"` y `programs` en pl1.toml, y usa `--reference`"
    )
}

/// The `programs` and their front end, if all has been said that it takes to do without a real one.
pub(super) fn open<'p>(
    programs: Option<&'p [PathBuf]>,
    languages: &[&'static Language],
    options: &Options,
    settings: &SuiteSettings,
) -> Result<(&'p [PathBuf], Arc<dyn Frontend>), Text> {
    let programs = programs.ok_or_else(|| text!(
        "with `language = \"other\"`, say in pl1.toml which files are the programs, as in `programs = \"*.p\"`",
        "con `language = \"other\"`, indica en pl1.toml qué ficheros son los programas, como en `programs = \"*.p\"`"
    ))?;
    if options.reference.is_none() {
        return Err(text!(
            "pl1 has no answers for `language = \"other\"`: give a hand-in of your own with `--reference DIR`",
            "pl1 no tiene respuestas para `language = \"other\"`: da una entrega tuya con `--reference DIR`"
        ));
    }
    let has_dialect =
        options.dialect.is_some() || settings.dialect.is_some() || !settings.groups.is_empty();
    if has_dialect || options.names.is_some() || settings.names.is_some() {
        return Err(text!(
            "`language = \"other\"` has no dialects and no names of tokens: leave out `dialect`, `[groups]` and `names`",
            "`language = \"other\"` no tiene dialectos ni nombres de tokens: quita `dialect`, `[groups]` y `names`"
        ));
    }
    Ok((programs, Arc::new(Other(languages.iter().map(|it| it.frontend()).collect()))))
}

/// It holds the front ends whose readers it borrows.
struct Other(Vec<Box<dyn Frontend>>);

impl Frontend for Other {
    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        None
    }

    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        Pipeline::new(self, source, request).finish()
    }

    fn hand_in(&self) -> &'static [Artefact] {
        ARTEFACTS
    }

    /// A format with no positions may be loose enough to take any lines for tokens.
    fn read_tokens<'a>(&self, text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        let mut listings = self.0.iter().filter_map(|it| it.read_tokens(text));
        let placed = listings.find(|it| it.items.first().is_some_and(|it| it.position.is_some()));
        placed.or_else(|| Some(listing::read_pairs(text)))
    }

    fn read_symbols(&self, text: &str) -> Option<Listing<ListedTable>> {
        let listings = self.0.iter().filter_map(|it| it.read_symbols(text));
        // A loose reader finds a symbol or two in the traces around another format's tables.
        listings.max_by_key(|it| {
            (it.items.iter().any(|it| !it.entries.is_empty()), Reverse(it.unreadable.len()))
        })
    }

    /// Only what no course takes for an error: each has its own words for its own errors.
    fn read_output_line(&self, line: &str) -> Option<OutputLine> {
        self.0
            .iter()
            .filter_map(|it| it.read_output_line(line))
            .find(|it| *it == OutputLine::Listing)
    }
}

pl1_core::tokens! {
    /// Enough to tell how long a listing may be, and which words of a trace are the program's own.
    enum Kind {
        Word:    class(Name, "WORD", "word"),
        String:  class(String, "STRING", "string"),
        Sign:    class(Character, "SIGN", "sign"),
        End:     class(End, "EOF", "eof"),
    }
}

impl Syntax for Other {
    type Kind = Kind;
    type Rule = ();
    type Ast = ();

    const END: Kind = Kind::End;
    const INVALID: Kind = Kind::Sign;
    const NAME: Kind = Kind::Word;
    const BOUNDARIES: enumset::EnumSet<Kind> = enumset::EnumSet::empty();
    const ANCHORS: enumset::EnumSet<Kind> = enumset::EnumSet::empty();

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Cutter { text, at: 0 })
    }
}

struct Cutter<'a> {
    text: &'a str,
    at: usize,
}

impl Scanner<Kind> for Cutter<'_> {
    fn next_token(&mut self, _: &mut Diagnostics) -> Option<Token<Kind>> {
        let rest = self.text[self.at..].trim_start();
        let first = rest.chars().next()?;
        let word =
            rest.len() - rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let closer =
            || rest[1..].find([first, '\n']).filter(|&at| rest[1 + at..].starts_with(first));
        let (kind, length) = match first {
            '"' | '\'' => closer().map_or((Kind::Sign, 1), |at| (Kind::String, at + 2)),
            _ if word > 0 => (Kind::Word, word),
            _ => (Kind::Sign, first.len_utf8()),
        };
        let start = self.text.len() - rest.len();
        self.at = start + length;
        Some(Token { kind, span: Span::from(start..self.at) })
    }
}
