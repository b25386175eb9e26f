//! One rule of a yacc or CUP file.

use pl1_core::grammar::upm::FormError;
use pl1_core::{Span, Text, text};

use super::Reader;
use super::detect::is_code;
use super::tokens::{Kind, Token};
use crate::Notation;
use crate::errors::{GrammarError, LONGEST_HEAD};
use crate::read::Helper;
use crate::read::draft::{Mention, Rule};
use crate::read::typed::is_empty_sign;

impl Reader<'_, '_> {
    pub(super) fn rule(&mut self, head: Token) {
        while self.next().is_some_and(|it| !matches!(it.kind, Kind::Colon | Kind::Defines)) {}
        self.is_among_rules = true;
        if head.text.len() > LONGEST_HEAD {
            self.diagnostics.report(head.span, GrammarError::HeadTooLong);
            while !self.at_rule() && self.next().is_some() {}
            return;
        }
        let head = self.mention(head);
        loop {
            let rule = self.alternative(head.clone());
            self.draft.rules.push(rule);
            // Bison lets a rule go on after its `;`.
            while !self.is_cup && self.takes(Kind::Semicolon) {}
            if !self.takes(Kind::Bar) {
                return;
            }
        }
    }

    fn takes(&mut self, kind: Kind) -> bool {
        self.rest.first().is_some_and(|next| next.kind == kind) && self.next().is_some()
    }

    fn at_end_of_alternative(&self) -> bool {
        let ends =
            |next: &Token| matches!(next.kind, Kind::Bar | Kind::Semicolon | Kind::Separator);
        self.at_rule() || self.rest.first().is_none_or(ends)
    }

    fn alternative(&mut self, head: Mention) -> Rule {
        let mut rule = Rule::new(head, Vec::new());
        // An action is in the middle of the body only once something has followed it.
        let mut last_action: Option<Span> = None;
        let mut last_end = 0;
        while !self.at_end_of_alternative()
            && let Some(token) = self.next()
        {
            match (token.kind, token.text) {
                (Kind::Name, name) if is_empty_sign(name) => {}
                (Kind::Name | Kind::Literal, _) => {
                    rule.body.extend(last_action.take().map(|span| self.action(span)));
                    rule.body.push(self.mention(token));
                }
                (Kind::Action, _) => {
                    self.pass_over(token);
                    // CUP joins the actions that stand side by side.
                    if let Some(span) = last_action.replace(token.span).filter(|_| !self.is_cup) {
                        rule.body.push(self.action(span));
                    }
                }
                (Kind::Tag, _) if self.is_bisons_own(token, last_end) => {}
                (Kind::Tag, _) => self.pass_over(token),
                (_, "%prec") => rule.like = self.next().map(|like| self.mention(like).name),
                // CUP names a symbol's value with `:label`.
                (Kind::Colon, _) if self.is_cup => _ = self.next(),
                (_, "%dprec" | "%expect" | "%expect-rr" | "%merge") => _ = self.next(),
                (_, "%empty") => {}
                (_, "}") if self.is_cup => self.stray_brace(token),
                _ => {
                    let what = text!("a symbol, `|` or `;`", "un símbolo, `|` o `;`");
                    self.diagnostics.report(token.span, FormError::Expected(what)).help(text!(
                        "a terminal that is not a name goes in quotes, as in `'+'`",
                        "un terminal que no es un nombre va entre comillas, como en `'+'`"
                    ));
                }
            }
            last_end = token.span.end;
        }
        rule
    }

    /// The nonterminal that the tool would make for an action, under the name that it would give.
    fn action(&mut self, span: Span) -> Mention {
        let count = self.actions.len();
        let name = if self.is_cup { format!("NT${count}") } else { format!("$@{}", count + 1) };
        self.draft.helpers.insert(name.clone(), Helper::Action);
        let mention = Mention { name, span };
        self.actions.push(Rule::new(mention.clone(), Vec::new()));
        mention
    }

    /// Whether `tag` names a value, as in `sum[left]`, or is the type of the next action.
    fn is_bisons_own(&self, tag: Token, last_end: u32) -> bool {
        if tag.text.starts_with('<') {
            return self.rest.first().is_some_and(|next| next.kind == Kind::Action);
        }
        let is_one_name = !tag.text[1..tag.text.len() - 1].trim().contains([' ', '\'', '"', '|']);
        is_one_name && tag.span.start == last_end
    }

    /// Warns about brackets that seem to hold symbols, which the tool would not see.
    pub(super) fn pass_over(&mut self, token: Token) {
        let holds_no_symbols = !token.text.contains(char::is_alphanumeric);
        let uncommented = token.text.split("//").next().unwrap_or_default();
        let is_statement = uncommented.trim_end_matches([' ', '\t', '\n', '}']).ends_with(';');
        if token.kind == Kind::Action && (holds_no_symbols || is_statement || is_code(token.text)) {
            return;
        }
        let if_ebnf = text!("if this is EBNF", "si esto es EBNF");
        let what = text!("what these brackets hold", "lo que hay entre estos delimitadores");
        self.diagnostics
            .report(token.span, GrammarError::LeftOut(what))
            .help(Notation::Ebnf.offer(if_ebnf));
    }

    pub(super) fn stray_brace(&mut self, brace: Token) {
        self.diagnostics.report(brace.span, GrammarError::LeftOut(Text::code("}"))).help(text!(
            "it closes nothing, and CUP passes over it too",
            "no cierra nada, y CUP también lo pasa por alto"
        ));
    }
}
