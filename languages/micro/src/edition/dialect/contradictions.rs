//! Finds the settings of a dialect file that are each right, and yet cannot hold together.

use pl1_core::settings::Settings;
use pl1_core::{Diagnostics, Span, Text, text};

use super::Dialect;
use super::file::KEYWORDS;
use crate::edition::grammar;
use crate::edition::notation::Operation;
use crate::edition::tokens::Kind;
use crate::errors::MicroError;

struct Finder<'a> {
    dialect: &'a Dialect,
    file: &'a Settings<'a>,
    diagnostics: &'a mut Diagnostics,
}

pub(super) fn report(dialect: &Dialect, file: &Settings, diagnostics: &mut Diagnostics) {
    let mut finder = Finder { dialect, file, diagnostics };
    finder.sections();
    finder.keywords();
    finder.symbols();
    let mnemonics = Operation::all().map(|it| (it.key(), dialect.code.mnemonic(it)));
    finder.repetitions("code", &mnemonics.collect::<Vec<_>>());
}

impl Finder<'_> {
    fn sections(&mut self) {
        let pairs = [
            (("variables", Kind::Variables), ("code", Kind::Codigo)),
            (("code", Kind::Codigo), ("declare", Kind::Declarar)),
        ];
        for ((key, kind), (needed_key, needed)) in pairs {
            if self.dialect.has(kind) && !self.dialect.has(needed) {
                let why = text!("`{key}` needs `{needed_key}`", "`{key}` necesita `{needed_key}`");
                self.complain("keywords", &[key, needed_key], why);
            }
        }
    }

    fn keywords(&mut self) {
        let dialect = self.dialect;
        let in_use = KEYWORDS.into_iter().filter(|&(_, kind)| dialect.has(kind));
        let words: Vec<_> = in_use.map(|(key, kind)| (key, dialect.spelling(kind))).collect();
        self.repetitions("keywords", &words);
        for (key, word) in words {
            if grammar::reserves(word) {
                let why = text!(
                    "`{word}` is the name of another symbol of the grammar",
                    "`{word}` es el nombre de otro símbolo de la gramática"
                );
                self.complain("keywords", &[key], why);
            }
        }
    }

    fn symbols(&mut self) {
        let dialect = self.dialect;
        let own = [
            ("assignment", dialect.spelling(Kind::Asignacion)),
            ("terminator", dialect.spelling(Kind::Terminador)),
        ];
        self.repetitions("symbols", &own);
        for (key, _) in own.into_iter().filter(|&(_, symbol)| symbol == "-") {
            let why = text!("`-` is already the subtraction", "`-` ya es la resta");
            self.complain("symbols", &[key], why);
        }
        let Some(comment) = &dialect.comment else { return };
        if let Some((_, symbol)) = dialect.symbols().find(|(_, it)| it.starts_with(comment)) {
            let why = text!(
                "the token `{symbol}` would start a comment",
                "el token `{symbol}` empezaría un comentario"
            );
            self.complain("symbols", &["comment", "assignment", "terminator"], why);
        }
    }

    /// Reports each of the `spellings` of a table's keys that an earlier key has too.
    fn repetitions(&mut self, table: &str, spellings: &[(&str, &str)]) {
        for (index, &(key, spelling)) in spellings.iter().enumerate() {
            if let Some(&(other, _)) = spellings[..index].iter().find(|(_, it)| *it == spelling) {
                let why = text!(
                    "`{other}` and `{key}` are both `{spelling}`",
                    "tanto `{other}` como `{key}` son `{spelling}`"
                );
                self.complain(table, &[key, other], why);
            }
        }
    }

    /// Points at the first of `keys` that the file sets. The others may come from its base.
    fn complain(&mut self, table: &str, keys: &[&str], why: Text) {
        let table = self.file.table(table, self.diagnostics);
        let value = keys.iter().find_map(|key| table.get(key)).or(self.file.get("base"));
        let span = value.map_or_else(Span::default, |value| value.span);
        self.diagnostics.report(span, MicroError::Contradiction(why));
    }
}
