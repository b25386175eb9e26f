//! Reads a dialect file.

use pl1_core::settings::{Setting, Settings};
use pl1_core::{Diagnostics, Source, Span, Text, text};

use super::{ConstantErrors, Dialect, Feature, OPTIONAL, contradictions};
use crate::edition::notation::{Operation, Target};
use crate::edition::tokens::Kind;
use crate::edition::{BUILT_IN, Edition};
use crate::errors::MicroError;

/// The key of each keyword.
#[rustfmt::skip]
pub(super) const KEYWORDS: [(&str, Kind); 7] = [
    ("begin", Kind::Inicio), ("end", Kind::Fin), ("read", Kind::Leer), ("write", Kind::Escribir),
    ("declare", Kind::Declarar), ("variables", Kind::Variables), ("code", Kind::Codigo),
];

/// Each letter of a keyword with a hyphen is a state of the scanner, which has at most 256.
const LONGEST_WORD: usize = 32;

/// What an assignment or a terminator is made of. The others mean something in a grammar's file.
const SYMBOL_CHARACTERS: &str = ":=<>-.;!?~^&@#";

/// A user's file. Unless it names a `base`, it starts from the book's Micro.
pub(in crate::edition) fn read(source: &Source) -> Result<Dialect, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let file = Settings::parse(source.text(), &mut diagnostics);
    if diagnostics.has_errors() {
        return Err(diagnostics);
    }
    check_language(&file, &mut diagnostics);
    if diagnostics.has_errors() {
        return Err(diagnostics);
    }
    file.check_format(&mut diagnostics);
    check_keys(&file, &mut diagnostics);
    let book = || Edition::built_in(0).rules().clone();
    let dialect = Reader::read(source.name(), &file, book, &mut diagnostics);
    if !diagnostics.has_errors() {
        contradictions::report(&dialect, &file, &mut diagnostics);
    }
    if diagnostics.has_errors() { Err(diagnostics) } else { Ok(dialect) }
}

/// A built-in file. The tests check these, so opening one need not.
pub(in crate::edition) fn read_trusted(name: &str, text: &str) -> Dialect {
    let mut diagnostics = Diagnostics::default();
    let file = Settings::parse(text, &mut diagnostics);
    Reader::read(name, &file, Dialect::default, &mut diagnostics)
}

fn check_language(file: &Settings, diagnostics: &mut Diagnostics) {
    let Some(language) = file.get("language") else {
        diagnostics.report(Span::default(), MicroError::NoLanguage);
        return;
    };
    if language.string(diagnostics).is_some_and(|name| !name.eq_ignore_ascii_case("micro")) {
        language.reject(Text::code("\"micro\""), diagnostics);
    }
}

fn check_keys(file: &Settings, diagnostics: &mut Diagnostics) {
    let mut code = vec!["target", "temporary", "load", "fields", "declared-as", "type"];
    code.extend(Operation::all().map(Operation::key));
    let tables: [(&str, &[&str]); 5] = [
        ("keywords", &KEYWORDS.map(|(key, _)| key)),
        ("symbols", &["assignment", "terminator", "comment"]),
        ("options", &["program-name", "empty-program", "multiplicative", "negation"]),
        ("errors", &["invalid-names", "constants", "summary"]),
        ("code", &code),
    ];
    file.allow(&["language", "format", "name", "base"], &tables, diagnostics);
}

struct Reader<'d> {
    dialect: Dialect,
    diagnostics: &'d mut Diagnostics,
}

impl<'d> Reader<'d> {
    fn read(
        name: &str,
        file: &Settings,
        default_base: fn() -> Dialect,
        diagnostics: &'d mut Diagnostics,
    ) -> Dialect {
        let bases = BUILT_IN.map(|(name, _)| name);
        let base = file.get("base").and_then(|base| base.choice(&bases, diagnostics));
        let mut dialect =
            base.map_or_else(default_base, |index| Edition::built_in(index).rules().clone());
        dialect.name =
            file.get("name").and_then(|own| own.string(diagnostics)).unwrap_or(name).to_owned();
        let mut reader = Reader { dialect, diagnostics };
        reader.table(file, "keywords", Self::keywords);
        reader.table(file, "symbols", Self::symbols);
        reader.table(file, "options", Self::options);
        reader.table(file, "errors", Self::errors);
        reader.table(file, "code", Self::code);
        reader.dialect
    }

    fn table(&mut self, file: &Settings, key: &str, read: fn(&mut Self, &Settings)) {
        let table = file.table(key, self.diagnostics);
        read(self, &table);
    }

    fn keywords(&mut self, table: &Settings) {
        for (key, kind) in KEYWORDS {
            let Some(value) = table.get(key) else { continue };
            self.dialect.keywords.retain(|&(other, _)| other != kind);
            self.dialect.extras -= kind;
            if value.is_false() && OPTIONAL.contains(kind) {
                continue;
            }
            let form = if kind == Kind::Fin { Form::LastKeyword } else { Form::Word };
            if let Some(word) = self.spelling(value, form) {
                self.dialect.keywords.push((kind, word));
                self.dialect.extras |= OPTIONAL & kind;
            }
        }
    }

    fn symbols(&mut self, table: &Settings) {
        if let Some(symbol) = self.spelling_of(table, "assignment", Form::Symbol) {
            self.dialect.assignment = symbol;
        }
        if let Some(symbol) = self.spelling_of(table, "terminator", Form::Symbol) {
            self.dialect.terminator = symbol;
        }
        if let Some(value) = table.get("comment") {
            self.dialect.comment =
                if value.is_false() { None } else { self.spelling(value, Form::Comment) };
        }
    }

    fn options(&mut self, table: &Settings) {
        self.feature(table, "program-name", Feature::ProgramName);
        self.feature(table, "empty-program", Feature::EmptyProgram);
        self.feature(table, "negation", Feature::Negation);
        if let Some(value) = table.get("multiplicative") {
            let kinds = [Kind::Multiplicacion, Kind::Division, Kind::Modulo];
            let spellings = kinds.map(|kind| kind.describe().terminal);
            self.dialect.extras.remove_all(kinds.into_iter().collect());
            for item in value.list(self.diagnostics) {
                if let Some(index) = item.choice(&spellings, self.diagnostics) {
                    self.dialect.extras |= kinds[index];
                }
            }
        }
    }

    fn errors(&mut self, table: &Settings) {
        use ConstantErrors::{Both, Invalid, Suffix};
        self.feature(table, "invalid-names", Feature::InvalidNames);
        self.feature(table, "summary", Feature::Summary);
        let wordings = [("invalid", Invalid), ("suffix", Suffix), ("both", Both)];
        if let Some(wording) = self.choice(table, "constants", wordings) {
            self.dialect.constant_errors = wording;
        }
    }

    fn code(&mut self, table: &Settings) {
        let targets = [("three-address", Target::ThreeAddress), ("c", Target::C)];
        if let Some(target) = self.choice(table, "target", targets) {
            self.dialect.code.target = target;
        }
        if let Some(fields) = self.choice(table, "fields", [("1", 1), ("2", 2), ("3", 3)]) {
            self.dialect.code.fewest_fields = fields;
        }
        if let Some(loads) = self.boolean(table, "load") {
            self.dialect.code.loads_library = loads;
        }
        if let Some(prefix) = self.spelling_of(table, "temporary", Form::Field) {
            self.dialect.code.temporary = prefix;
        }
        if let Some(field) = self.spelling_of(table, "declared-as", Form::Field) {
            self.dialect.code.declared_as = field;
        }
        if let Some(field) = self.spelling_of(table, "type", Form::Field) {
            self.dialect.code.type_name = field;
        }
        for operation in Operation::all() {
            if let Some(word) = self.spelling_of(table, operation.key(), Form::Word) {
                self.dialect.code.mnemonics[operation as usize] = word;
            }
        }
    }

    fn feature(&mut self, table: &Settings, key: &str, feature: Feature) {
        match self.boolean(table, key) {
            Some(true) => self.dialect.features |= feature,
            Some(false) => self.dialect.features -= feature,
            None => {}
        }
    }

    fn boolean(&mut self, table: &Settings, key: &str) -> Option<bool> {
        table.get(key)?.boolean(self.diagnostics)
    }

    fn choice<T: Copy, const N: usize>(
        &mut self,
        table: &Settings,
        key: &str,
        choices: [(&str, T); N],
    ) -> Option<T> {
        let index = table.get(key)?.choice(&choices.map(|(name, _)| name), self.diagnostics)?;
        Some(choices[index].1)
    }

    fn spelling_of(&mut self, table: &Settings, key: &str, form: Form) -> Option<String> {
        self.spelling(table.get(key)?, form)
    }

    fn spelling(&mut self, value: Setting, form: Form) -> Option<String> {
        let spelling = value.string(self.diagnostics)?;
        if !form.fits(spelling) {
            value.reject(form.describe(), self.diagnostics);
            return None;
        }
        Some(spelling.to_owned())
    }
}

/// What a spelling must look like.
#[derive(Clone, Copy)]
enum Form {
    Word,
    LastKeyword,
    Symbol,
    Comment,
    Field,
}

impl Form {
    fn fits(self, spelling: &str) -> bool {
        let is_word = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_alphabetic())
                && word.chars().all(|c| c.is_ascii_alphanumeric())
        };
        let is_mark = spelling.len() <= 2 && spelling.chars().all(|c| c.is_ascii_punctuation());
        let has_form = match self {
            Form::Word => is_word(spelling),
            Form::LastKeyword => spelling.splitn(2, '-').all(is_word),
            Form::Symbol => {
                is_mark
                    && spelling != "->"
                    && spelling.chars().all(|c| SYMBOL_CHARACTERS.contains(c))
            }
            Form::Comment => is_mark,
            Form::Field => {
                spelling.chars().all(|c| c.is_ascii_alphanumeric() || "_&#@$".contains(c))
            }
        };
        has_form && (1..=LONGEST_WORD).contains(&spelling.len())
    }

    fn describe(self) -> Text {
        match self {
            Form::Word => text!(
                "a word that could be a name, of at most {LONGEST_WORD} characters",
                "una palabra que pueda ser un nombre, de {LONGEST_WORD} caracteres como mucho"
            ),
            Form::LastKeyword => text!(
                "a word, or two joined by a hyphen, of at most {LONGEST_WORD} characters",
                "una palabra, o dos unidas por un guion, de {LONGEST_WORD} caracteres como mucho"
            ),
            Form::Symbol => text!(
                "one or two of the characters `{SYMBOL_CHARACTERS}`, other than `->`",
                "uno o dos de los caracteres `{SYMBOL_CHARACTERS}`, salvo `->`"
            ),
            Form::Comment => text!(
                "one or two punctuation marks, or `false`",
                "uno o dos signos de puntuación, o `false`"
            ),
            Form::Field => text!(
                "from 1 to {LONGEST_WORD} letters, digits or characters of `_&#@$`",
                "de 1 a {LONGEST_WORD} letras, dígitos o caracteres de `_&#@$`"
            ),
        }
    }
}
