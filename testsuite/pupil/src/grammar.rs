//! The LL(1) grammar: the numbers of its productions, and its file.

use std::fmt;

use crate::token::Terminal;

const AXIOM: &str = "Prog";

struct Production {
    head: &'static str,
    body: Vec<&'static str>,
}

pub(crate) struct Grammar {
    productions: Vec<Production>,
}

impl Grammar {
    pub(crate) fn without(missing: &[Terminal]) -> Self {
        let mut productions: Vec<_> = include_str!("productions.txt")
            .lines()
            .filter_map(|line| line.split_once(" -> "))
            .map(|(head, body)| Production { head, body: body.split(' ').collect() })
            .filter(|production| !production.body.iter().any(|symbol| missing.contains(symbol)))
            .collect();
        // These two serve one statement each, and cannot be reached without it.
        for (keyword, helper) in [("for", "Paso"), ("switch", "Casos")] {
            if missing.contains(&keyword) {
                productions.retain(|production| production.head != helper);
            }
        }
        Self { productions }
    }

    /// The number of the production of `head` whose body starts with `first`. Being LL(1), it has at most one.
    pub(crate) fn number(&self, head: &str, first: &str) -> Option<usize> {
        let place =
            self.productions.iter().position(|rule| rule.head == head && rule.body[0] == first)?;
        Some(place + 1)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut nonterminals: Vec<_> =
            self.productions.iter().map(|production| production.head).collect();
        nonterminals.dedup();
        let mut terminals: Vec<_> =
            self.productions.iter().flat_map(|production| &production.body).copied().collect();
        terminals.retain(|&symbol| symbol != "lambda" && !symbol.starts_with(char::is_uppercase));
        terminals.sort_unstable();
        terminals.dedup();

        writeln!(f, "Axioma = {AXIOM}\n")?;
        writeln!(f, "NoTerminales = {{ {} }}\n", nonterminals.join(" "))?;
        writeln!(f, "Terminales = {{ {} }}\n", terminals.join(" "))?;
        writeln!(f, "Producciones = {{")?;
        for production in &self.productions {
            writeln!(f, "{} -> {}", production.head, production.body.join(" "))?;
        }
        writeln!(f, "}}")
    }
}
