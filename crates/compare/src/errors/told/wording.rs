//! Tells by its words whether one line is an error message, a heading, or part of a trace.

use pl1_core::{Code, Phase};

use super::place;
use crate::plain::plain;

/// One line of a compiler's output, in lower case and with no accents.
pub(super) struct Line {
    pub(super) whole: String,
    /// The same without the program's own names and strings that say "error".
    unechoed: String,
    /// The compiler's own words: `unechoed` without what is in quotes.
    prose: String,
}

impl Line {
    pub(super) fn new(text: &str, echoes: &[&str]) -> Line {
        let whole = mended(text);
        let mut unechoed = whole.clone();
        if says_error(&whole) && echoes.iter().any(|echo| text.contains(echo)) {
            unechoed =
                mended(&echoes.iter().fold(text.to_owned(), |it, echo| it.replace(echo, "_")));
        }
        Line { prose: unquoted(&unechoed), whole, unechoed }
    }

    pub(super) fn class(&self) -> Option<Phase> {
        class(&unquoted(&self.whole)).or_else(|| class(&self.whole))
    }

    /// The line of the program that it names as such.
    pub(super) fn stated_number(&self) -> Option<u32> {
        place::stated(&self.prose).or_else(|| place::stated(&self.unechoed))
    }

    /// The same, or else a number that stands alone.
    pub(super) fn number(&self) -> Option<u32> {
        let may_stand_alone = !self.whole.contains("error] -")
            && !self.whole.contains("fatal] -")
            && !is_about_several(&self.whole);
        self.stated_number().or_else(|| place::bare(&self.prose).filter(|_| may_stand_alone))
    }

    pub(super) fn tells_of_error(&self) -> bool {
        if !says_error(&self.whole) && class(&self.prose).is_none() {
            return false;
        }
        let (has_line, has_class) = (self.number().is_some(), class(&self.prose).is_some());
        // A message may share words with the program, or be in quotes, and then the rest must show it.
        let is_borne_out = announces_error(&self.whole) && (has_line || has_class);
        let says_so = mentions_error(&self.prose, self.stated_number().is_some());
        let looks_like_one = says_so || is_borne_out || (has_line && has_class && !self.is_trace());
        let is_warning = ["warning", "aviso"].iter().any(|word| self.whole.starts_with(word));
        let is_denial = is_denial(&self.whole) && !has_line;
        looks_like_one
            && !(self.is_listing()
                || is_warning
                || self.is_heading()
                || is_denial
                || self.is_menu())
    }

    pub(super) fn is_heading(&self) -> bool {
        let line = &self.whole;
        let is_bare_title = line.contains("error") && line.ends_with(':') && class(line).is_none();
        (is_about_several(line) || is_bare_title) && !line.contains(|c: char| c.is_ascii_digit())
    }

    /// Whether it shows the program or another artefact, where `error` may be a name or in a string.
    pub(super) fn is_listing(&self) -> bool {
        let line = &self.whole;
        let is_log = [" info]", " debug]", " warn]"].iter().any(|level| line.contains(level));
        let is_quoted_source = line.contains(" | ")
            && line.starts_with(|c: char| c.is_ascii_digit() || c == '|')
            && !has_classed_error(&self.prose);
        let is_own_heading = line.starts_with("== ") && line.ends_with(" ==");
        let is_bracketed = line.starts_with('<') && line.ends_with('>');
        let code = line.split_once(',').map(|(code, _)| code).filter(|_| is_bracketed);
        let is_token = code.is_some_and(|it| !it.contains("error"));
        let is_symbol =
            line.starts_with(['*', '+']) && line.ends_with('\'') && class(&self.prose).is_none();
        is_log || is_quoted_source || is_own_heading || is_token || is_symbol
    }

    /// Whether it offers to show the errors, as in "3. Ver errores".
    fn is_menu(&self) -> bool {
        const OFFERS: &[&str] = &["ver", "mostrar", "listar", "imprimir", "show", "view", "list"];
        let words: Vec<&str> = words(&self.prose).collect();
        let is_about_errors = |word: &&str| word.starts_with("error");
        let offer = words.iter().position(|word| OFFERS.contains(word));
        let first_mention = words.iter().position(is_about_errors);
        offer.is_some_and(|at| Some(at) < first_mention) && self.stated_number().is_none()
    }

    /// Whether it tells of a step that a phase took, with no complaint about it.
    fn is_trace(&self) -> bool {
        const STEPS: &[&str] = &["token", "lexem", "regla", "rule", "reduc", "reconoc", "declar"];
        const COMPLAINTS: &[&str] = &[
            "esper",
            "expect",
            "invalid",
            "ilegal",
            "illegal",
            "incorrect",
            "desconoc",
            "fall",
            "falta",
            "redecl",
            "undecl",
        ];
        let has = |stems: &[&str]| stems.iter().any(|stem| self.prose.contains(stem));
        has(STEPS) && !has(COMPLAINTS) && !has_word(&self.prose, &["no", "not", "ya", "sin"])
    }
}

/// The plain text, with the words that matter here restored where a wrong encoding spoilt them.
fn mended(text: &str) -> String {
    const SPOILT: &[&str] = &["ï¿½", "\u{fffd}", "Ã¡", "Ã©", "Ã\u{ad}"];
    const WORDS: &[(&str, &str)] =
        &[("l?xic", "lexic"), ("sint?ct", "sintact"), ("sem?nt", "semant"), ("l?nea", "linea")];
    if text.is_ascii() && !text.contains('?') {
        return text.to_ascii_lowercase();
    }
    let marked = SPOILT.iter().fold(text.to_owned(), |text, spoilt| text.replace(spoilt, "?"));
    WORDS.iter().fold(plain(&marked), |text, (spoilt, word)| text.replace(spoilt, word))
}

/// Empties each pair of quotes. An apostrophe within a word opens none.
fn unquoted(line: &str) -> String {
    let (mut kept, mut rest) = (String::new(), line);
    while let Some(at) = rest.find(['"', '\'', '`']) {
        let (quote, after) = rest[at..].split_at(1);
        let is_apostrophe = quote == "'" && rest[..at].ends_with(char::is_alphabetic);
        kept += &rest[..=at];
        rest = match after.split_once(quote).filter(|_| !is_apostrophe) {
            Some((_, after_pair)) => after_pair,
            None => after,
        };
    }
    kept + rest
}

pub(super) fn says_error(text: &str) -> bool {
    text.contains("error") || text.contains("fatal")
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn has_word(line: &str, wanted: &[&str]) -> bool {
    words(line).any(|word| wanted.contains(&word))
}

/// Whether "error" goes with a class, as in "syntax error" or "error en el analizador léxico".
fn has_classed_error(line: &str) -> bool {
    const REACH: usize = 4;
    let words: Vec<&str> = words(line).collect();
    let mut mentions = (0..words.len()).filter(|&at| says_error(words[at]));
    mentions.any(|at| {
        let near = &words[at.saturating_sub(1)..words.len().min(at + 1 + REACH)];
        near.iter().any(|word| class(word).is_some())
    })
}

/// Whether a line has the shape of a message, whatever the program's own words are.
fn announces_error(line: &str) -> bool {
    let start = line.trim_start_matches(|c: char| !c.is_alphabetic());
    has_classed_error(line) || start.strip_prefix("error").is_some_and(|it| !follows_operand(it))
}

/// Whether `prose` says "error" as a word of a sentence, and not as an operand, a cell or a label.
fn mentions_error(prose: &str, states_line: bool) -> bool {
    if has_classed_error(prose) {
        return true;
    }
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_prose = |(at, word): (usize, &str)| {
        let (before, after) = (&prose[..at], &prose[at + word.len()..]);
        let after = after.strip_prefix("es").or(after.strip_prefix('s')).unwrap_or(after);
        // An exception's name, such as `TypeError:`, ends in the word.
        let ends_exception = before.ends_with(char::is_alphabetic) && after.starts_with(": ");
        let is_whole = !before.ends_with(is_in_name) && !after.starts_with(is_in_name);
        let is_operand =
            before.trim_end().ends_with([',', '=', '/', '&']) || follows_operand(after);
        let is_file_name = [".txt", ".log", ".out", ".dat"].iter().any(|it| after.starts_with(it));
        ends_exception || (is_whole && !is_file_name && (states_line || !is_operand))
    };
    let mut mentions = prose.match_indices("error").chain(prose.match_indices("fatal"));
    mentions.any(is_prose) && (states_line || !is_assembly(prose))
}

/// Whether `rest` is what comes after an operand or a cell of a table.
fn follows_operand(rest: &str) -> bool {
    let rest = rest.trim_start();
    let is_last_field = |it: &str| it.split(',').next().is_some_and(|it| words(it).count() <= 1);
    rest.starts_with(['=', '|', '│', ';'])
        || rest.starts_with(":=")
        || rest.strip_prefix(',').is_some_and(is_last_field)
}

/// Whether a line is a comment, or has an operand such as `/label`, `.R1` or `%eax`.
fn is_assembly(line: &str) -> bool {
    let is_operand = |field: &str| {
        let name = field.strip_prefix(['/', '.', '%']).unwrap_or_default();
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    line.starts_with(';') || line.split([' ', '\t', ',']).any(is_operand)
}

fn is_about_several(line: &str) -> bool {
    has_word(line, &["errores", "errors"]) && !has_word(line, &["error"])
}

/// Whether a line says that there are no errors.
fn is_denial(line: &str) -> bool {
    const DENIALS: &[&str] =
        &["no hay error", "sin error", "ningun error", "no error", "without error"];
    let mut numbers = line.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty());
    let counts_none = numbers.next() == Some("0") && numbers.all(|number| number == "0");
    DENIALS.iter().any(|denial| line.contains(denial))
        || (counts_none && (is_about_several(line) || line.contains("0 error")))
        || (line.starts_with("no se ") && class(line).is_none())
}

/// The class that a line names first, in words or by one of pl1's codes.
pub(super) fn class(line: &str) -> Option<Phase> {
    if let Some(number) = line.strip_prefix("error[e").and_then(|rest| rest.get(..4)?.parse().ok())
    {
        return Some(Code::error(number).phase());
    }
    let words = [
        ("lexic", Phase::Lexical),
        ("sintact", Phase::Syntax),
        ("sintax", Phase::Syntax),
        ("synta", Phase::Syntax),
        ("semant", Phase::Semantic),
    ];
    words
        .into_iter()
        .filter_map(|(word, phase)| Some((line.find(word)?, phase)))
        .min()
        .map(|(_, phase)| phase)
}
