//! The yearly editions of Micro.
//!
//! A `dialect` is data. It gives the `table` that the `lexer` walks, the `grammar` that the `parser`
//! follows, and the `notation` of the code. The tree and all that comes after it are the book's.

mod course;
mod dialect;
mod grammar;
mod hints;
mod lexer;
mod mistakes;
mod notation;
mod parser;
mod table;
mod tokens;

use std::sync::{Arc, OnceLock};

use pl1_core::grammar::Grammar;
use pl1_core::listing::{ListedInstruction, ListedToken, Listing, OutputLine};
use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostics, Entry, Frontend, Language, Lexicon, Locale, Phase,
    Pipeline, Request, Source,
};

use self::dialect::Dialect;
pub(crate) use self::dialect::infer;
use self::table::Table;
use crate::{LANGUAGE, check, code, lower, outline};

/// The front end of one edition.
#[derive(Clone)]
pub(crate) struct Edition(Arc<Parts>);

/// A dialect, and what is built from it on first use.
struct Parts {
    dialect: Dialect,
    table: OnceLock<Table>,
    grammar: OnceLock<Grammar>,
}

/// What a dialect file may name as its `base`. The first is the default, and the rest are the years.
const BUILT_IN: [(&str, &str); 8] = [
    ("book", include_str!("../../dialects/book.toml")),
    ("2016", include_str!("../../dialects/2016.toml")),
    ("2017", include_str!("../../dialects/2017.toml")),
    ("2018", include_str!("../../dialects/2018.toml")),
    ("2019", include_str!("../../dialects/2019.toml")),
    ("2020", include_str!("../../dialects/2020.toml")),
    ("2021", include_str!("../../dialects/2021.toml")),
    ("2024", include_str!("../../dialects/2024.toml")),
];

/// Reads code in any year's spelling as the book's instructions.
pub(crate) fn read_book_code(text: &str) -> Listing<ListedInstruction<'_>> {
    course::read_code(text, &Edition::built_in(0).rules().code)
}

impl Edition {
    pub(crate) fn of_year(year: &str) -> Option<Edition> {
        let index = (1..BUILT_IN.len()).find(|&index| BUILT_IN[index].0 == year)?;
        Some(Edition::built_in(index).clone())
    }

    /// A user's dialect file.
    pub(crate) fn read(source: &Source) -> Result<Edition, Diagnostics> {
        dialect::read(source).map(Edition::new)
    }

    /// Each is read once, and all who open it share its table and its grammar.
    fn built_in(index: usize) -> &'static Edition {
        static OPENED: [OnceLock<Edition>; BUILT_IN.len()] = [const { OnceLock::new() }; _];
        let (name, text) = BUILT_IN[index];
        OPENED[index].get_or_init(|| Edition::new(dialect::read_trusted(name, text)))
    }

    fn new(dialect: Dialect) -> Edition {
        Edition(Arc::new(Parts { dialect, table: OnceLock::new(), grammar: OnceLock::new() }))
    }

    fn rules(&self) -> &Dialect {
        &self.0.dialect
    }

    fn table(&self) -> &Table {
        self.0.table.get_or_init(|| Table::of(self.rules()))
    }
}

impl Frontend for Edition {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let dialect = self.rules();
        let mut pipeline = Pipeline::new(self, source, request);
        pipeline.emit_scan(|| lexer::scan(self, source.text()));
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::objetivo) {
            pipeline.emit_ast(|| outline::program(&ast, program));
            if let Some(context) = pipeline.checking_any_tree() {
                let scopes = check::program(&ast, program, dialect.naming(), context);
                pipeline.lower(|| lower::program(&ast, program, &scopes, source));
                let variable = |_: &_| Entry::new("variable").typed("Entera");
                pipeline.emit_symbols(|context| scopes.tables(&context.names, variable));
                pipeline.emit_code(|| code::program(&ast, program, &scopes, source, &dialect.code));
            }
        }
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn dialect(&self) -> Option<&str> {
        Some(&self.rules().name)
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(|kind| self.rules().describe(kind))
    }

    fn grammar(&self) -> Option<&Grammar> {
        Some(self.0.grammar.get_or_init(|| grammar::of(self.rules())))
    }

    fn hand_in(&self) -> &'static [Artefact] {
        &[Artefact::Tokens, Artefact::Code]
    }

    fn write_course(&self, file: CourseFile, analysis: &Analysis, _: Locale) -> Option<String> {
        course::write(file, analysis, self.rules())
    }

    fn read_tokens<'a>(&self, text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        Some(crate::course::read_tokens(text, &Frontend::lexicon(self)))
    }

    fn read_code<'a>(&self, text: &'a str) -> Option<Listing<ListedInstruction<'a>>> {
        Some(course::read_code(text, &self.rules().code))
    }

    fn read_output_line(&self, line: &str) -> Option<OutputLine> {
        course::read_output_line(line, &self.rules().code)
    }

    /// The scanner's listing tells its errors with no line.
    fn tells_error_line(&self, phase: Phase) -> bool {
        phase != Phase::Lexical
    }
}
