//! The grammar file of the UPM course's tools, which is also how pl1's languages write theirs.
//!
//! ```text
//! Terminales = { x , }
//! NoTerminales = { List More }
//! Axioma = List
//! Producciones = {
//! List -> x More    //// a comment
//! More -> , List
//! More -> lambda
//! }
//! ```

use std::collections::HashSet;
use std::fmt::Write;

use super::{Grammar, Symbol, Written};
use crate::{Diagnostic, Diagnostics, Source, Span, Text, text};

/// What a grammar file says, before anyone judges it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct File<'a> {
    /// The declared terminals.
    pub terminals: Vec<&'a str>,
    /// The declared nonterminals.
    pub nonterminals: Vec<&'a str>,
    /// The start symbol.
    pub start: Option<&'a str>,
    /// The productions.
    pub productions: Vec<Written<'a>>,
}

crate::faults! {
    /// What can be wrong with the form of a grammar file, in any notation.
    #[derive(Clone)]
    #[non_exhaustive]
    pub enum FormError {
        E6101 Expected(what: Text) => {
            en: "expected {what}",
            es: "se esperaba {what}",
        }
        E6102 NoProductions => {
            en: "the grammar has no productions",
            es: "la gramática no tiene producciones",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Terminals,
    Nonterminals,
    Start,
    Productions,
}

/// Whether some line of `text` opens a section of this format.
pub fn is_upm(text: &str) -> bool {
    text.lines().any(|line| heading(line).is_some_and(|(it, _)| it != Section::Start))
}

/// Reads a grammar file, as far as it can be read.
pub fn read<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> File<'a> {
    let mut file = File::default();
    let mut open = None;
    for line in source.text().lines() {
        let (mut line, comment) = line.split_once("////").unwrap_or((line, ""));
        if let Some((section, rest)) = heading(line) {
            open = Some(section);
            line = rest.trim_start().strip_prefix('{').unwrap_or(rest);
        }
        let line = line.trim();
        match open {
            _ if line.is_empty() => {}
            Some(Section::Start) => {
                file.start = line.trim_end_matches('}').split_whitespace().next();
                open = None;
            }
            Some(Section::Productions) if line == "{" && file.productions.is_empty() => {}
            Some(Section::Productions) if line == "}" => open = None,
            Some(Section::Productions) => match production(line) {
                Ok(written) => {
                    let span = source.span_of(line);
                    file.productions.push(Written { comment: comment.trim(), span, ..written });
                }
                Err(what) => {
                    diagnostics.report(source.span_of(line), FormError::Expected(what));
                }
            },
            Some(set) => {
                let names = if set == Section::Terminals {
                    &mut file.terminals
                } else {
                    &mut file.nonterminals
                };
                // A `}` may be a terminal, so only the next heading closes a set.
                names.extend(line.strip_suffix('}').unwrap_or(line).split_whitespace());
            }
            None => {
                let headings = ["Terminales =", "NoTerminales =", "Axioma =", "Producciones ="];
                let what = Text::either(headings.map(Text::code));
                diagnostics.report(source.span_of(line), FormError::Expected(what));
            }
        }
    }
    file.forgive(open == Some(Section::Productions));
    file
}

/// The section that `line` opens, and what follows its `=`.
fn heading(line: &str) -> Option<(Section, &str)> {
    let (word, rest) = line.split_once('=')?;
    let headings = [
        ("Terminales", Section::Terminals),
        ("NoTerminales", Section::Nonterminals),
        ("Axioma", Section::Start),
        ("Producciones", Section::Productions),
    ];
    let word = word.replace([' ', '\t', '_'], "");
    let (_, section) = headings.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name))?;
    Some((section, rest))
}

fn production(line: &str) -> Result<Written<'_>, Text> {
    let Some((head, body)) = line.split_once("->").or_else(|| line.split_once('→')) else {
        return Err(text!("a production such as `A -> x B`", "una producción como `A -> x B`"));
    };
    if head.split_whitespace().count() != 1 {
        return Err(text!("one nonterminal before `->`", "un solo no terminal antes de `->`"));
    }
    Ok(Written::new(
        head.trim(),
        body.split_whitespace().filter(|&name| name != "lambda").collect(),
    ))
}

impl<'a> File<'a> {
    /// Mends three slips: a comment with two slashes, the closing `}` glued to the last symbol, and
    /// another spelling of `lambda`. A declared symbol is never taken for one of the first two.
    fn forgive(&mut self, is_unclosed: bool) {
        let heads = self.productions.iter().map(|production| production.head);
        let declared: HashSet<&str> =
            self.terminals.iter().chain(&self.nonterminals).copied().chain(heads).collect();
        let last = self.productions.last_mut().and_then(|production| production.body.last_mut());
        if let Some(last) = last.filter(|last| is_unclosed && !declared.contains(**last)) {
            *last = last.strip_suffix('}').filter(|name| !name.is_empty()).unwrap_or(last);
        }
        let starts_comment = |name: &&str| {
            name.starts_with("//") && !self.terminals.is_empty() && !declared.contains(name)
        };
        for Written { body, .. } in &mut self.productions {
            body.truncate(body.iter().position(starts_comment).unwrap_or(body.len()));
        }
        let empty_words = self.empty_words(&declared);
        for Written { body, .. } in &mut self.productions {
            body.retain(|name| !empty_words.contains(name));
        }
        self.terminals.retain(|name| *name == "lambda" || !empty_words.contains(name));
        self.nonterminals.retain(|name| !empty_words.contains(name));
    }

    /// The names that stand for the empty body. Students declare theirs as they would `lambda`, so a
    /// declared one is a symbol only if it has productions or stands beside another symbol.
    fn empty_words(&self, declared: &HashSet<&str>) -> HashSet<&'a str> {
        const GREEK: &[&str] =
            &["lambda", "lambd", "lamda", "lamba", "landa", "λ", "epsilon", "épsilon", "ε", "ϵ"];
        // These may well be tokens, unless the file lists its terminals without them.
        const PLAIN: &[&str] = &["eps", "empty", "vacio", "vacío", "nada", "null"];
        let mut symbols = HashSet::new();
        for Written { head, body, .. } in &self.productions {
            symbols.insert(*head);
            if body.len() > 1 {
                symbols.extend(body);
            }
        }
        let is_empty_word = |name: &&str| {
            let lower = name.to_lowercase();
            let (is_alone, is_declared) = (!symbols.contains(name), declared.contains(name));
            let is_left_out = !is_declared && !self.terminals.is_empty();
            *name == "lambda"
                || (GREEK.contains(&lower.as_str()) && (is_alone || !is_declared))
                || (PLAIN.contains(&lower.as_str()) && is_alone && is_left_out)
        };
        self.productions.iter().flat_map(|it| &it.body).copied().filter(is_empty_word).collect()
    }

    /// Reports a file with no productions, and the heads that a declared set leaves out.
    fn check_declarations(&self, diagnostics: &mut Diagnostics) {
        if self.productions.is_empty() {
            diagnostics.report(Span::default(), FormError::NoProductions);
        }
        for production in &self.productions {
            if !self.nonterminals.is_empty() && !self.nonterminals.contains(&production.head) {
                let head = Text::code(production.head);
                let what = text!("{head} in `NoTerminales`", "{head} en `NoTerminales`");
                diagnostics.report(production.span, FormError::Expected(what));
            }
        }
    }

    /// The grammar. With no `Axioma`, it starts at the first production.
    pub fn grammar(&self) -> Grammar {
        let start = self.start.or(self.productions.first().map(|first| first.head));
        let declared = self.nonterminals.iter().copied().filter(|&name| name != "lambda");
        Grammar::new(start.unwrap_or("S"), &self.productions, &declared.collect::<Vec<_>>())
    }
}

/// The grammar of a file that is part of a language. If the file is not well formed, the grammar
/// has as much as could be read, and [`Grammar::flaws`] tells what is wrong.
pub fn embedded(text: &str) -> Grammar {
    let source = match Source::new("grammar.txt", text) {
        Ok(source) => source,
        Err(why) => return Grammar { flaws: vec![why.text()], ..File::default().grammar() },
    };
    let mut diagnostics = Diagnostics::default();
    let file = read(&source, &mut diagnostics);
    file.check_declarations(&mut diagnostics);
    let flaw = |error: &Diagnostic| {
        let line = source.position(error.span).line;
        text!("line {line}: {}", "línea {line}: {}", error.message)
    };
    Grammar { flaws: diagnostics.errors().map(flaw).collect(), ..file.grammar() }
}

/// Writes a grammar file, with each production's number as its comment.
pub fn write(grammar: &Grammar) -> String {
    let is_end = |&symbol: &Symbol| symbol == Symbol::Terminal(Grammar::END);
    let writes_end = grammar.productions().any(|(_, it)| it.body.iter().any(is_end));
    let is_listed = |&name: &&str| writes_end || name != Grammar::END_NAME;
    let terminals: Vec<&str> = grammar.terminals().filter(is_listed).collect();
    let mut file = format!(
        "Terminales = {{ {} }}\n\nNoTerminales = {{ {} }}\n\nAxioma = {}\n\nProducciones = {{\n",
        terminals.join(" "),
        grammar.nonterminals().collect::<Vec<_>>().join(" "),
        grammar.name(Symbol::Nonterminal(grammar.start())),
    );
    for (number, production) in grammar.productions() {
        let Written { head, body, .. } = grammar.written(production);
        let body = if body.is_empty() { "lambda".into() } else { body.join(" ") };
        _ = writeln!(file, "{:<47} //// {number}", format!("{head} -> {body}"));
    }
    file + "}\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_and_bars_can_be_terminals() {
        let text = "Axioma = S\nTerminales = { { }\n | = }\nNoTerminales = {S}\n\
                    Producciones = {\nS -> { S } //// Block\nS->| =\nS -> lambda\n}";
        let grammar = embedded(text);
        let shown: Vec<String> = (1..=3).map(|number| grammar.show(number)).collect();
        assert_eq!(shown, ["S → { S }", "S → | =", "S → λ"]);
        assert_eq!(grammar.labelled("Block"), Some(1));
        assert_eq!(write(&embedded(&write(&grammar))), write(&grammar));
    }

    #[test]
    fn a_declared_empty_word_is_a_symbol_only_where_it_is_used_as_one() {
        let last = |word: &str, first_body: &str| {
            let rules = format!("S -> {first_body}\nS -> {word}\n");
            embedded(&format!("Terminales = {{ x {word} }}\nProducciones = {{\n{rules}}}")).show(2)
        };
        for word in ["Lambda", "lambd", "LAMBDA", "λ", "epsilon"] {
            assert_eq!(last(word, "x S"), "S → λ");
        }
        assert_eq!(last("Lambda", "Lambda x S"), "S → Lambda");
        assert_eq!(last("vacio", "x S"), "S → vacio");
    }

    #[test]
    fn slips_with_one_reading_are_forgiven() {
        let text = "Terminales = { x y}\nNo Terminales = { S T}\nAxioma = {T}\nProducciones =\n{\n\
                    S -> Lambda\nS -> x // 2\nT -> λ\nT -> S y}";
        let grammar = embedded(text);
        let shown: Vec<String> = (1..=4).map(|number| grammar.show(number)).collect();
        assert_eq!(shown, ["S → λ", "S → x", "T → λ", "T → S y"]);
        assert_eq!(grammar.name(Symbol::Nonterminal(grammar.start())), "T");
    }
}
