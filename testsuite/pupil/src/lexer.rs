//! The lexer, which hands the parser one token at a time and enters names in the tables.

use crate::bug::Bug;
use crate::error::{Error, Result};
use crate::tables::Tables;
use crate::token::{self, Terminal, Token};

const MAX_INT: f64 = 32767.0;
const MAX_REAL: f64 = 117_549_436.0;
const MAX_STRING: usize = 64;

pub(crate) struct Lexer<'a> {
    rest: &'a str,
    line: usize,
    bugs: &'a [Bug],
    missing: &'a [Terminal],
    /// The tokens file so far.
    pub(crate) listing: String,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, bugs: &'a [Bug], missing: &'a [Terminal]) -> Self {
        let rest = text.strip_prefix('\u{feff}').unwrap_or(text);
        Self { rest, line: 1, bugs, missing, listing: String::new() }
    }

    pub(crate) fn next(&mut self, tables: &mut Tables) -> Result<Token> {
        self.skip_blanks_and_comments()?;
        match self.peek() {
            None => Ok(self.emit("eof", "finFich", "")),
            Some('_') if self.has(Bug::RefusesLeadingUnderscore) => self.sign(),
            Some('a'..='z' | 'A'..='Z' | '_') => Ok(self.word(tables)),
            Some('0'..='9') => self.number(),
            Some(quote @ ('"' | '\'')) => self.string(quote),
            Some(_) => self.sign(),
        }
    }

    fn skip_blanks_and_comments(&mut self) -> Result {
        loop {
            if self.eat("//") {
                self.take_while(|c| c != '\n' && c != '\r');
                if self.has(Bug::LastCommentNeedsNewline) && self.rest.is_empty() {
                    return self.fail("comentario sin terminar");
                }
            } else if self.eat("/*") {
                self.block_comment()?;
            } else if matches!(self.peek(), Some(' ' | '\t'..='\r')) {
                self.bump();
            } else {
                return Ok(());
            }
        }
    }

    fn block_comment(&mut self) -> Result {
        let first_line = self.line;
        while !self.eat("*/") {
            if self.has(Bug::EvenStarsMissCommentEnd) && self.eat("**") {
                continue;
            }
            if self.bump().is_none() {
                if self.has(Bug::UnclosedCommentAccepted) {
                    break;
                }
                return Err(Error::lexical(first_line, "comentario sin terminar"));
            }
        }
        if self.has(Bug::CommentLinesUncounted) {
            self.line = first_line;
        }
        if self.has(Bug::CommentEatsNextCharacter) {
            self.bump();
        }
        Ok(())
    }

    fn word(&mut self, tables: &mut Tables) -> Token {
        let mut word = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        let keyword = if self.has(Bug::KeywordsIgnoreCase) {
            self.fixed(&word.to_lowercase())
        } else {
            self.fixed(word)
        };
        if let Some(keyword) = keyword {
            return self.emit_fixed(keyword);
        }
        if self.has(Bug::LongNamesCut) {
            word = word.get(..20).unwrap_or(word);
        }
        let id = tables.enter(word);
        Token { id: Some(id), ..self.emit("id", "ident", &id.to_string()) }
    }

    fn number(&mut self) -> Result<Token> {
        let whole = self.take_while(|c| c.is_ascii_digit());
        if self.eat(".") {
            return self.real(whole);
        }
        let mut limit = MAX_INT;
        if self.has(Bug::RefusesLargestInt) {
            limit -= 1.0;
        }
        if self.has(Bug::AcceptsIntPastLimit) {
            limit += 1.0;
        }
        if value(whole) > limit {
            return self.fail("entero fuera de rango");
        }
        Ok(self.emit("ent", "cteEnt", &value(whole).to_string()))
    }

    fn real(&mut self, whole: &str) -> Result<Token> {
        let mut fraction = self.take_while(|c| c.is_ascii_digit());
        if fraction.is_empty() && !self.has(Bug::RealWithoutFraction) {
            return self.fail("faltan cifras tras el punto decimal");
        }
        if self.has(Bug::FractionLosesZeros) {
            fraction = fraction.trim_start_matches('0');
        }
        let real = value(&format!("{whole}.{fraction}"));
        if real > MAX_REAL || (self.has(Bug::RealLimitedLikeInt) && value(whole) > MAX_INT) {
            return self.fail("real fuera de rango");
        }
        let point = if real.fract() == 0.0 { ".0" } else { "" };
        Ok(self.emit("real", "cteReal", &format!("{real}{point}")))
    }

    fn string(&mut self, quote: char) -> Result<Token> {
        self.bump();
        let mut text = String::new();
        let mut length = 0;
        loop {
            let c = self.string_character()?;
            let closes =
                c == quote || (self.has(Bug::EitherQuoteCloses) && matches!(c, '"' | '\''));
            if closes && !(self.has(Bug::EscapedBackslashHidesQuote) && text.ends_with('\\')) {
                break;
            }
            text.push(c);
            length += 1;
            if c == '\\' {
                text.push(self.string_character()?);
                if self.has(Bug::EscapeCountsTwice) {
                    length += 1;
                }
            }
        }
        if length > MAX_STRING || (self.has(Bug::RefusesLongestString) && length == MAX_STRING) {
            return self.fail("cadena demasiado larga");
        }
        Ok(self.emit("cad", "cteCad", &format!("\"{text}\"")))
    }

    fn string_character(&mut self) -> Result<char> {
        if self.has(Bug::CommentInsideString) && self.eat("//") {
            self.take_while(|c| c != '\n' && c != '\r');
        }
        match self.peek() {
            Some('\n' | '\r') if !self.has(Bug::StringSpansLines) => self.fail("cadena sin cerrar"),
            Some(c) => {
                self.bump();
                Ok(c)
            }
            None => self.fail("cadena sin cerrar"),
        }
    }

    /// Reads the longest operator or punctuation mark.
    fn sign(&mut self) -> Result<Token> {
        let longest = [2, 1].into_iter().find_map(|length| self.fixed(self.rest.get(..length)?));
        let Some(mut sign) = longest else {
            return self
                .fail(&format!("carácter no permitido {:?}", self.peek().unwrap_or_default()));
        };
        self.eat(sign);
        if self.has(Bug::SlashEatsNextCharacter) && sign == "/" {
            self.bump();
        }
        if self.has(Bug::OrAssignIsAndAssign) && sign == "|=" {
            sign = "&=";
        }
        Ok(self.emit_fixed(sign))
    }

    fn fixed(&self, lexeme: &str) -> Option<Terminal> {
        token::fixed(lexeme).filter(|terminal| !self.missing.contains(terminal))
    }

    fn emit_fixed(&mut self, terminal: Terminal) -> Token {
        let (code, attribute) = token::code(terminal);
        self.emit(terminal, code, &attribute)
    }

    fn emit(&mut self, terminal: Terminal, code: &str, attribute: &str) -> Token {
        self.listing += &format!("<{code}, {attribute}>\n");
        Token { terminal, line: self.line, id: None }
    }

    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Takes one character. It is the only way past the end of a line, so lines are counted here.
    fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.rest = &self.rest[c.len_utf8()..];
        if c == '\n'
            || (c == '\r'
                && (self.peek() != Some('\n') || self.has(Bug::CarriageReturnCountsAsLine)))
        {
            self.line += 1;
        }
        Some(c)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        true
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn fail<T>(&self, message: &str) -> Result<T> {
        Err(Error::lexical(self.line, message))
    }

    fn has(&self, bug: Bug) -> bool {
        self.bugs.contains(&bug)
    }
}

/// The value of a numeral. A float holds every integer in range exactly, and no numeral overflows it.
fn value(numeral: &str) -> f64 {
    numeral.parse().unwrap_or(f64::INFINITY)
}
