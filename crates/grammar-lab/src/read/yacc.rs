//! The rules of a yacc, Bison or CUP file, with their precedence and without their actions.

use foldhash::{HashMap, HashSet};
use logos::Logos;
use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, SharedError, Span, Text, text};

use super::{Draft, Grouping, Mention, Precedence, Rule};
use crate::errors::{GrammarError, LONGEST_HEAD};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
enum Kind {
    #[regex(r"[\p{L}_][\p{L}0-9_.$-]*")] Name,
    #[regex(r"%[a-z][a-z_-]*")] Directive,
    #[regex(r#"'([^'\\\n]|\\.){1,8}'|"([^"\\\n]|\\.){1,80}""#)] Literal,
    #[regex("[0-9]+")] Number,
    #[token("%%")] Separator,
    #[token(":")] Colon,
    #[token("::=")] Defines,
    #[token("|")] Bar,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    /// The start of something that says nothing about the grammar.
    #[regex(r"/\*|//|%\{|\{:|\{|<|\[")] Opener,
    Other,
}

#[derive(Clone, Copy)]
struct Token<'a> {
    kind: Kind,
    text: &'a str,
    span: Span,
}

/// The words that start a declaration of CUP, besides `start with`.
const CUP_KEYWORDS: [&str; 4] = ["terminal", "non", "nonterminal", "precedence"];

pub(super) fn is_yacc(text: &str) -> bool {
    let lines_starting = |words: &'static [&str]| {
        text.lines()
            .map(str::trim)
            .filter(move |line| words.iter().any(|word| line.starts_with(word)))
    };
    let has_directive = lines_starting(&["%%", "%token", "%left", "%start"]).next().is_some();
    let declares_as_cup = lines_starting(&["terminal ", "non terminal ", "nonterminal "])
        .any(|line| line.contains([';', ',']) && !line.contains("::="));
    let is_cup = text.contains("::=") && (declares_as_cup || text.contains("{:"));
    let starts_with_rule = || match tokens(text, &mut Diagnostics::default())[..] {
        [name, colon, next, ..] => {
            (name.kind, colon.kind) == (Kind::Name, Kind::Colon) && next.text != "="
        }
        _ => false,
    };
    has_directive || is_cup || starts_with_rule()
}

fn tokens<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> Vec<Token<'a>> {
    let (mut lexer, mut tokens, mut separators) = (Kind::lexer(text), Vec::new(), 0);
    while let Some(kind) = lexer.next() {
        let token = Token {
            kind: kind.unwrap_or(Kind::Other),
            text: lexer.slice(),
            span: lexer.span().into(),
        };
        separators += usize::from(token.kind == Kind::Separator);
        if separators == 2 {
            break;
        } else if token.kind != Kind::Opener {
            tokens.push(token);
        } else if let Some(length) = skipped_length(token.text, lexer.remainder()) {
            lexer.bump(length);
        } else {
            let closer = FormError::Expected(text!(
                "something to close this {}",
                "algo que cierre este {}",
                Text::code(token.text)
            ));
            _ = if token.text == "/*" {
                diagnostics.report(token.span, SharedError::UnclosedComment)
            } else {
                diagnostics.report(token.span, closer)
            };
            break;
        }
    }
    tokens
}

/// How much of `rest` belongs to the comment, action or type that `opener` starts.
fn skipped_length(opener: &str, rest: &str) -> Option<usize> {
    let through = |closer: &str| rest.find(closer).map(|at| at + closer.len());
    let (open, close) = match opener {
        "//" => return Some(pl1_core::lexing::line_length(rest)),
        "/*" => return through("*/"),
        "%{" => return through("%}"),
        "{:" => return through(":}"),
        "[" => return through("]"),
        "<" => (b'<', b'>'),
        _ => (b'{', b'}'),
    };
    let (bytes, mut depth, mut at) = (rest.as_bytes(), 1, 0);
    while depth > 0 {
        let byte = *bytes.get(at)?;
        depth += i32::from(byte == open) - i32::from(byte == close);
        at += match bytes[at..] {
            [b'/', b'/', ..] => 2 + skipped_length("//", &rest[at + 2..])?,
            [b'/', b'*', ..] => 2 + skipped_length("/*", &rest[at + 2..])?,
            [quote @ (b'"' | b'\''), ..] => {
                let mut is_escaped = false;
                let ends = |&byte: &u8| {
                    let ends = !is_escaped && (byte == quote || byte == b'\n');
                    is_escaped = !is_escaped && byte == b'\\';
                    ends
                };
                2 + bytes[at + 1..].iter().position(ends)?
            }
            _ => 1,
        };
    }
    Some(at)
}

struct Reader<'t, 'a> {
    rest: &'t [Token<'a>],
    draft: Draft,
    terminals: HashSet<String>,
    /// Bison lets `"+"` stand for the token that was declared with it.
    aliases: HashMap<&'a str, &'a str>,
    heads: HashSet<&'a str>,
    levels: usize,
    is_cup: bool,
    /// Whether the declarations are over, so that any stray word is a broken rule.
    is_among_rules: bool,
    diagnostics: &'t mut Diagnostics,
}

pub(super) fn read(text: &str, diagnostics: &mut Diagnostics) -> Draft {
    let tokens = tokens(text, diagnostics);
    let is_cup = tokens.iter().any(|token| token.kind == Kind::Defines);
    let defines = if is_cup { Kind::Defines } else { Kind::Colon };
    let heads =
        tokens.windows(2).filter(|pair| pair[1].kind == defines).map(|pair| pair[0].text).collect();
    let (draft, aliases) = Default::default();
    let mut reader = Reader {
        rest: &tokens,
        draft,
        terminals: HashSet::default(),
        aliases,
        heads,
        levels: 0,
        is_cup,
        is_among_rules: false,
        diagnostics,
    };
    while let Some(&first) = reader.rest.first() {
        if reader.at_rule() {
            reader.rule(first);
        } else {
            reader.declaration(first);
        }
    }
    // A file with rules alone declares nothing, and lacks nothing.
    let declares =
        tokens.iter().any(|token| matches!(token.text, "%token" | "terminal" | "%left" | "%right"));
    reader.terminals.insert("error".into());
    Draft { terminals: declares.then_some(reader.terminals), ..reader.draft }
}

impl<'t, 'a> Reader<'t, 'a> {
    fn at_rule(&self) -> bool {
        let defines = if self.is_cup { Kind::Defines } else { Kind::Colon };
        matches!(self.rest, [name, mark, ..] if name.kind == Kind::Name && mark.kind == defines)
    }

    /// CUP's `parser code {: :}` needs no `;`, so the next keyword ends it too.
    fn at_end_of_declaration(&self) -> bool {
        let ends = |next: &Token| {
            let is_keyword = match self.rest {
                [_, second, ..] if next.text == "start" => second.text == "with",
                _ => CUP_KEYWORDS.contains(&next.text),
            };
            matches!(next.kind, Kind::Directive | Kind::Separator | Kind::Semicolon)
                || (self.is_cup && is_keyword)
        };
        self.at_rule() || self.rest.first().is_none_or(ends)
    }

    fn next(&mut self) -> Option<Token<'a>> {
        self.rest.split_off_first().copied()
    }

    fn mention(&mut self, token: Token) -> Mention {
        if token.kind != Kind::Literal {
            return Mention { name: token.text.into(), span: token.span };
        }
        let inside = &token.text[1..token.text.len() - 1];
        let is_taken = self.heads.contains(inside)
            || matches!(inside, "$" | "lambda")
            || inside.contains(char::is_whitespace);
        let name = self
            .aliases
            .get(token.text)
            .copied()
            .unwrap_or(if is_taken { token.text } else { inside })
            .replace(char::is_whitespace, "_");
        self.terminals.insert(name.clone());
        Mention { name, span: token.span }
    }

    fn declaration(&mut self, first: Token<'a>) {
        self.next();
        self.is_among_rules |= first.kind == Kind::Separator;
        if self.is_cup && first.text == "non" {
            self.next();
        }
        let mut words = Vec::new();
        let takes_words = matches!(first.kind, Kind::Directive | Kind::Name);
        while takes_words && !self.at_end_of_declaration() {
            words.extend(self.next().filter(|it| matches!(it.kind, Kind::Name | Kind::Literal)));
        }
        let grouping = |word: &str| match word.trim_start_matches('%') {
            "left" => Some(Grouping::Left),
            "right" => Some(Grouping::Right),
            "nonassoc" => Some(Grouping::Neither),
            _ => (word == "%precedence").then_some(Grouping::Unstated),
        };
        match (first.text, &words[..]) {
            ("%start", &[start, ..]) | ("start", &[_, start]) => {
                self.draft.start = Some(self.mention(start))
            }
            ("%token" | "terminal", _) => {
                let aliases = words
                    .windows(2)
                    .filter(|pair| pair[0].kind == Kind::Name && pair[1].text.starts_with('"'));
                self.aliases.extend(aliases.map(|pair| (pair[1].text, pair[0].text)));
                self.terminals.extend(words.iter().map(|word| word.text.to_owned()));
            }
            ("non" | "nonterminal", _) if self.is_cup => {
                let names = words.iter().map(|word| word.text.to_owned());
                self.draft.nonterminals.get_or_insert_default().extend(names);
            }
            ("precedence", [side, names @ ..]) => {
                self.precedence(grouping(side.text).unwrap_or(Grouping::Unstated), names)
            }
            (directive, names) if first.kind == Kind::Directive => {
                if let Some(grouping) = grouping(directive) {
                    self.precedence(grouping, names);
                }
            }
            _ if !self.is_among_rules
                || matches!(first.kind, Kind::Semicolon | Kind::Separator) => {}
            _ => {
                let what = if self.is_cup { "`name ::= ... ;`" } else { "`name : ... ;`" };
                self.diagnostics.report(
                    first.span,
                    FormError::Expected(text!("a rule such as {what}", "una regla como {what}")),
                );
                while !self.at_rule() && self.next().is_some() {}
            }
        }
    }

    fn precedence(&mut self, grouping: Grouping, names: &[Token]) {
        self.levels += 1;
        for &name in names {
            let name = self.mention(name).name;
            self.terminals.insert(name.clone());
            self.draft.precedence.insert(name, Precedence { level: self.levels, grouping });
        }
    }

    fn rule(&mut self, head: Token) {
        self.rest = &self.rest[2..];
        self.is_among_rules = true;
        if head.text.len() > LONGEST_HEAD {
            self.diagnostics.report(head.span, GrammarError::HeadTooLong);
            while !self.at_rule() && self.next().is_some() {}
            return;
        }
        let empty = Rule { head: self.mention(head), body: Vec::new(), like: None };
        let mut rule = empty.clone();
        while !self.at_rule()
            && let Some(token) = self.next()
        {
            match (token.kind, token.text) {
                (Kind::Name | Kind::Literal, _) => rule.body.push(self.mention(token)),
                (Kind::Bar, _) => {
                    self.draft.rules.push(std::mem::replace(&mut rule, empty.clone()))
                }
                (Kind::Semicolon | Kind::Separator, _) => break,
                (_, "%prec") => rule.like = self.next().map(|like| self.mention(like).name),
                // CUP names a symbol's value with `:label`.
                (Kind::Colon, _) if self.is_cup => _ = self.next(),
                (_, "%dprec" | "%expect" | "%expect-rr") => _ = self.next(),
                (_, "%empty" | "%merge") => {}
                _ => {
                    let what = text!("a symbol, `|` or `;`", "un símbolo, `|` o `;`");
                    self.diagnostics.report(token.span, FormError::Expected(what)).help(text!(
                        "a terminal that is not a name goes in quotes, as in `'+'`",
                        "un terminal que no es un nombre va entre comillas, como en `'+'`"
                    ));
                }
            }
        }
        self.draft.rules.push(rule);
    }
}
