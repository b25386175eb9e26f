//! Reads lines such as `FIRST(A) = { x, y }`, in the many ways in which students write them.

use pl1_core::{Text, text};

use super::members::{UNIONS, final_list, is_all_known, names_a_set};
use super::names::Names;
use super::subject::{Claim, Kind, Subject, Unknown};
use super::typography::{ARROWS, after_arrow, between};

/// How many sets one line may name.
const MOST_SETS: usize = 100;
/// How many places are tried as the end of what a set is of.
const MOST_ENDS: usize = 20;

/// What a set is of, and the rest of the line after its sign.
type Opening<'t> = (Result<Subject, Unknown>, &'t str);

/// Reads the lines of one file in order, since a heading tells what the lines under it are.
pub(super) struct Equations<'n, 'g> {
    names: &'n Names<'g>,
    heading: Option<Kind>,
}

impl<'n, 'g> Equations<'n, 'g> {
    pub(super) fn new(names: &'n Names<'g>) -> Self {
        Equations { names, heading: None }
    }

    /// A heading that a table follows is that table's title, and tells nothing of later lines.
    pub(super) fn forget_heading(&mut self) {
        self.heading = None;
    }

    /// All that a line says about sets. Prose and productions say nothing.
    pub(super) fn read(&mut self, line: &str) -> Vec<Claim> {
        let line = between(line, "|", "|").unwrap_or(line).trim();
        let is_comment = line.starts_with(['#', '/']);
        if !is_comment {
            if Kind::all_in(line).nth(MOST_SETS).is_some() && line.contains(['=', '{']) {
                return vec![Claim::Unclear(text!(
                    "this line names more than {MOST_SETS} sets, which is the limit",
                    "esta línea nombra más de {MOST_SETS} conjuntos, que es el límite"
                ))];
            }
            if is_ll1_condition(line) {
                return Vec::new();
            }
            let claims = self.named_sets(line);
            if !claims.is_empty() {
                return claims;
            }
            if let Some(claim) = self.unnamed_set(line) {
                return vec![claim];
            }
        }
        if !line.contains(['=', '{']) && Kind::all_in(line).next().is_some() {
            // `Calculando FOLLOW de A` is about one set, and is no heading.
            let last = line.trim_end_matches([':', ')', '.']).rsplit([' ', '(']).next();
            let is_about_one = last.is_some_and(|it| self.names.nonterminal(it).is_some());
            self.heading = Kind::of_heading(line).filter(|_| !is_about_one);
        } else if line.starts_with("##") {
            self.heading = None;
        }
        Vec::new()
    }

    /// A line may have several equations, and each may be a chain: `FIRST(E) = FIRST(T) = { x }`.
    fn named_sets(&self, line: &str) -> Vec<Claim> {
        let mut claims = Vec::new();
        let mut chain = Vec::new();
        let mut members_start = 0;
        for (word, kind) in Kind::all_in(line).take(MOST_SETS) {
            if word.start < members_start {
                continue;
            }
            let Some((subject, rest)) = self.subject(kind, &line[word.end..]) else { continue };
            let before = line[members_start..word.start].trim();
            if !chain.is_empty() && !before.is_empty() {
                if is_working(before) {
                    continue;
                }
                self.close(&mut chain, before, &mut claims);
            }
            members_start = line.len() - rest.len();
            chain.push(subject);
        }
        self.close(&mut chain, &line[members_start..], &mut claims);
        claims
    }

    fn close(
        &self,
        chain: &mut Vec<Result<Subject, Unknown>>,
        text: &str,
        claims: &mut Vec<Claim>,
    ) {
        if chain.is_empty() {
            return;
        }
        let list = final_list(text, self.names);
        claims.extend(chain.drain(..).map(|subject| claim(subject, list.as_deref(), self.names)));
    }

    /// Reads what follows the word `FIRST`, up to the members.
    fn subject<'t>(&self, kind: Kind, text: &'t str) -> Option<Opening<'t>> {
        let text = text.strip_prefix("_1").unwrap_or(text);
        let text = text.trim_start_matches(['.', '*', '_', '}']).trim_start();
        let linked =
            ["de ", "del ", "of ", "De ", "DE "].iter().find_map(|it| text.strip_prefix(it));
        let text = linked.unwrap_or(text).trim_start();
        let bracketed = self.in_brackets(kind, text);
        // A body may start with a bracket of its own: `FIRST de ( E ) = { ( }`.
        let is_own_bracket =
            linked.is_some() && !matches!(bracketed, Some((Ok(Subject::OfNonterminal(_)), _)));
        let bare = || self.bare(kind, text);
        if is_own_bracket && let Some(found @ (Ok(_), _)) = bare() {
            return Some(found);
        }
        if text.starts_with(['(', '[', '{']) { bracketed } else { bare() }
    }

    /// A bracket can be a terminal too, so each closing one is tried.
    fn in_brackets<'t>(&self, kind: Kind, text: &'t str) -> Option<Opening<'t>> {
        let inside = text.strip_prefix(['(', '[', '{'])?;
        let closer = match text.bytes().next()? {
            b'(' => ')',
            b'[' => ']',
            _ => '}',
        };
        let mut unknown = None;
        for (tried, (end, _)) in inside.match_indices(closer).take(MOST_ENDS).enumerate() {
            // A bracket that closes a later set does not close this one.
            if names_a_set(&inside[..end]) && self.names.body(&inside[..end]).is_err() {
                break;
            }
            let after = &inside[end + 1..];
            let is_list = |it: &&str| !it.trim().is_empty() && is_all_known(it, self.names);
            // With no sign, only a list of members tells it from prose.
            let unsigned = || Some(after_verb(after)).filter(|it| tried == 0 && is_list(it));
            let Some(rest) = after_sign(after).or(after_and(after)).or_else(unsigned) else {
                continue;
            };
            match Subject::read(kind, &inside[..end], self.names) {
                Ok(subject) => return Some((Ok(subject), rest)),
                Err(name) => unknown = unknown.or(Some((Err(name), rest))),
            }
        }
        unknown
    }

    /// With no brackets: `FIRST de A = { x }`, or `FIRST de A -> x y = { x }`.
    fn bare<'t>(&self, kind: Kind, text: &'t str) -> Option<Opening<'t>> {
        let (name, sign, rest) = split_at_sign(text)?;
        if kind != Kind::Follow && after_arrow(sign).is_some() {
            let is_end =
                |&end: &usize| end > name.len() && text[end + 1..].trim_start().starts_with('{');
            let ends: Vec<usize> =
                text.match_indices('=').map(|(at, _)| at).filter(is_end).take(MOST_ENDS).collect();
            let whole =
                ends.iter().rfind(|&&end| self.names.production(text[..end].trim()).is_some());
            let past_arrow = ends.iter().rfind(|&&end| end >= text.len() - rest.len());
            if let Some(&end) = whole.or(past_arrow) {
                return Some((Subject::read(kind, &text[..end], self.names), &text[end + 1..]));
            }
        }
        let subject = Subject::read(kind, name.trim_end_matches(['*', '`', ' ']), self.names);
        // `Los primeros son:` is prose, and so is `FIRST y FOLLOW de A = ...` up to its second word.
        let is_one_word = !name.trim().contains(' ');
        let is_set = match subject {
            Ok(Subject::OfNonterminal(_)) => true,
            Ok(_) => rest.starts_with('{'),
            Err(_) => is_one_word && (rest.starts_with('{') || sign.starts_with('=')),
        };
        is_set.then_some((subject, rest))
    }

    /// A line such as `A = { x }` under a heading, or any other that looks like a set.
    fn unnamed_set(&self, line: &str) -> Option<Claim> {
        let line = without_bullet(line);
        if let Some(kind) = self.heading
            && !self.is_rule(line)
            && let Some((subject, rest)) = self.bare(kind, line)
            && !is_declaration(line)
        {
            return Some(claim(subject, final_list(rest, self.names).as_deref(), self.names));
        }
        (self.looks_like_a_set(line) || self.lacks_its_sign(line)).then(|| {
            Claim::Unclear(text!(
                "{} looks like a set, but cannot be read: write it as in `FIRST(A) = {{ x, y }}`",
                "{} parece un conjunto, pero no se puede leer: escríbelo como en `FIRST(A) = {{ x, y }}`",
                Text::code(line)
            ))
        })
    }

    fn looks_like_a_set(&self, line: &str) -> bool {
        let Some((before, _)) = line.split_once('{').or_else(|| line.split_once(") =")) else {
            return false;
        };
        let mut words = before.split(|c: char| c.is_whitespace() || "()[]=:*`".contains(c));
        let names_one =
            words.any(|it| Kind::of(it).is_some() || self.names.nonterminal(it).is_some());
        let is_named = Kind::all_in(before).next().is_some();
        let has_sign = before.trim_end().ends_with(['=', ':']) || before.contains('(');
        // A production may have braces and `=` among its terminals.
        let has_arrow = ARROWS.iter().any(|arrow| before.contains(arrow));
        names_one && (is_named || (has_sign && !has_arrow)) && !self.is_rule(line)
    }

    /// As in `FOLLOW(A) contains x, y`: the name of a set, and then mostly members.
    fn lacks_its_sign(&self, line: &str) -> bool {
        let is_gap = |c: char| c.is_whitespace() || c == ',';
        let Some((word, _)) = Kind::all_in(line).next().filter(|(word, _)| word.start == 0) else {
            return false;
        };
        let rest = line[word.end..].trim_start();
        let rest = rest.strip_prefix("de ").or(rest.strip_prefix("of ")).unwrap_or(rest);
        let named = match rest.strip_prefix('(') {
            Some(inside) => inside.split_once(')'),
            None => rest.split_once(is_gap),
        };
        let Some((name, rest)) = named else { return false };
        let words: Vec<&str> = rest.split(is_gap).filter(|it| !it.is_empty()).collect();
        let is_member =
            |it: &str| self.names.terminal(it).is_some() || self.names.is_empty_word(it);
        let members = words.iter().filter(|it| is_member(it)).count();
        self.names.nonterminal(name).is_some() && members > 0 && 2 * members >= words.len()
    }

    /// Whether the line starts with a production, as when the grammar is in the same file.
    fn is_rule(&self, line: &str) -> bool {
        let Some((head, bodies)) = self.names.split_rule(line) else { return false };
        let has_arrow = split_at_sign(line).is_some_and(|(_, sign, _)| after_arrow(sign).is_some());
        let first = bodies.split(" | ").next().unwrap_or(bodies);
        has_arrow && self.names.alternative(head, first.trim()).is_some()
    }
}

pub(super) fn claim(subject: Result<Subject, Unknown>, list: Option<&str>, names: &Names) -> Claim {
    match (subject, list) {
        (Ok(subject), None) => Claim::Unclear(text!(
            "{} is given by other sets: end it with its members, as in `= {{ x, y }}`",
            "{} se da en función de otros conjuntos: termina con sus elementos, como en `= {{ x, y }}`",
            subject.show(names.grammar)
        )),
        (subject, list) => Claim::new(subject, list.unwrap_or_default()),
    }
}

/// `FIRST(x) ∩ FIRST(y) = ∅` argues that a grammar is LL(1), and gives neither set.
fn is_ll1_condition(line: &str) -> bool {
    line.split_once('∩')
        .is_some_and(|(before, _)| before.trim_end().ends_with(')') && !before.contains(") ="))
}

/// Whether a set that comes after `text` is part of a sum, and not a new equation.
fn is_working(text: &str) -> bool {
    let Some(before) = text
        .trim_end_matches(['(', ' '])
        .strip_suffix(|c| UNIONS.contains(&c) || "=-\\".contains(c))
    else {
        return false;
    };
    before.trim_end().ends_with(['}', ')', '∅']) || text.ends_with('∪')
}

/// The UPM format's own lists.
fn is_declaration(line: &str) -> bool {
    ["Terminales", "NoTerminales", "Producciones", "Axioma"].iter().any(|it| line.starts_with(it))
}

fn without_bullet(line: &str) -> &str {
    let is_bullet = |word: &str| {
        let is_number = word.strip_suffix(['.', ')']).is_some_and(|it| it.parse::<u32>().is_ok());
        is_number || matches!(word, "-" | "*" | "•" | "·" | "\u{f0b7}")
    };
    match line.split_once(char::is_whitespace) {
        Some((first, rest)) if is_bullet(first) => rest.trim_start(),
        _ => line,
    }
}

/// The text before the first sign, the text from that sign on, and the text after it.
fn split_at_sign(text: &str) -> Option<(&str, &str, &str)> {
    const LONGEST_SUBJECT: usize = 1000;
    let mut before = ' ';
    for (at, c) in text.char_indices().take(LONGEST_SUBJECT) {
        let can_start_sign =
            "=:-→≡{|".contains(c) || (c.is_whitespace() && !before.is_whitespace());
        before = c;
        if at > 0
            && can_start_sign
            && let Some(rest) = after_sign(&text[at..])
        {
            return Some((&text[..at], text[at..].trim_start(), rest));
        }
    }
    None
}

/// What follows the `=`, or whatever stands for it. Before a brace there need be nothing.
fn after_sign(text: &str) -> Option<&str> {
    let text = text.trim_start_matches([' ', '*', '`', '$']);
    // The name and the members may be two cells of a table.
    let rest = text.trim_start_matches([' ', '\t', '|', ';', '"']);
    let is_cell =
        text.starts_with(['\t', '|']) || (text.starts_with(';') && !text.starts_with("; "));
    match after_arrow(rest).or(after_double_sign(rest)).or(rest.strip_prefix(['=', ':', '≡'])) {
        Some(after) => Some(after.trim_start()),
        None if after_verb(rest).starts_with('{') => Some(after_verb(rest)),
        None if is_cell && !rest.is_empty() && Kind::all_in(rest).next().is_none() => Some(rest),
        None => None,
    }
}

/// `==` is a sign only before a brace, since its second half could be a member.
fn after_double_sign(text: &str) -> Option<&str> {
    text.strip_prefix("==").filter(|rest| rest.trim_start().starts_with('{'))
}

/// In `FIRST(A), FIRST(B) = { x }`, the comma joins two sets as `=` would.
fn after_and(text: &str) -> Option<&str> {
    let rest = [",", " y ", " and "].iter().find_map(|it| text.strip_prefix(it))?.trim_start();
    let starts_set = Kind::all_in(rest).next().is_some_and(|(word, _)| word.start == 0);
    (starts_set && rest.contains('=') && rest.contains('{')).then_some(rest)
}

fn after_verb(text: &str) -> &str {
    let text = text.trim_start();
    let verb = ["es", "son", "is", "are"]
        .iter()
        .find_map(|it| text.strip_prefix(it)?.strip_prefix([' ', ':']));
    verb.unwrap_or(text).trim_start()
}
