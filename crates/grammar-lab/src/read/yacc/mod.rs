//! The rules of a yacc, Bison or CUP file, with their precedence and the places of their actions.

mod detect;
mod rules;
mod tokens;

use foldhash::{HashMap, HashSet};
use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, text};

pub(super) use self::detect::{could_be_rules, tool_of};
use self::tokens::{Kind, Token, tokens};
use super::Notation;
use super::definition::{Grouping, Precedence};
use super::draft::{Draft, Mention, Rule};

/// The words that start a declaration of CUP, besides `start with`.
const CUP_KEYWORDS: [&str; 4] = ["terminal", "non", "nonterminal", "precedence"];

struct Reader<'t, 'a> {
    rest: &'t [Token<'a>],
    draft: Draft,
    /// The empty productions of the actions in the middle of bodies.
    actions: Vec<Rule>,
    terminals: HashSet<String>,
    /// Bison lets `"+"` stand for the token that was declared with it.
    aliases: HashMap<&'a str, &'a str>,
    /// Every name in the file, since a literal is not the name that it spells.
    names: HashSet<&'a str>,
    levels: usize,
    is_cup: bool,
    /// Whether the declarations are over, so that any stray word is a broken rule.
    is_among_rules: bool,
    diagnostics: &'t mut Diagnostics,
}

/// Reads a file as `tool`, which is yacc or CUP, would.
pub(super) fn read(text: &str, tool: Notation, diagnostics: &mut Diagnostics) -> Draft {
    let tokens = tokens(text, diagnostics);
    let names = tokens.iter().filter(|it| it.kind == Kind::Name).map(|it| it.text);
    let mut reader = Reader {
        rest: &tokens,
        draft: Draft::default(),
        actions: Vec::new(),
        terminals: HashSet::from_iter(["error".into()]),
        aliases: HashMap::default(),
        names: names.clone().collect(),
        levels: 0,
        is_cup: tool == Notation::Cup,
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
    // Where nothing is declared, custom tells the tokens: they are not in lower case.
    if !tokens.iter().any(|it| matches!(it.text, "%token" | "terminal" | "%left" | "%right")) {
        let customary = names.filter(|name| !name.starts_with(char::is_lowercase));
        reader.terminals.extend(customary.map(String::from));
    }
    reader.draft.rules.append(&mut reader.actions);
    Draft { terminals: Some(reader.terminals), ..reader.draft }
}

impl<'t, 'a> Reader<'t, 'a> {
    fn at_rule(&self) -> bool {
        let defines = if self.is_cup { Kind::Defines } else { Kind::Colon };
        let mut kinds = self.rest.iter().map(|token| token.kind);
        kinds.next() == Some(Kind::Name)
            && kinds.take(2).find(|&kind| kind != Kind::Tag) == Some(defines)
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
        let is_taken = self.names.contains(inside)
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
            ("}", _) if self.is_cup => self.stray_brace(first),
            _ if matches!(first.kind, Kind::Action | Kind::Tag) => self.pass_over(first),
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
}
