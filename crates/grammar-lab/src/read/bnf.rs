//! Plain BNF as people type it, and Grammophone's, whose rules end in a full stop.

use foldhash::HashSet;
use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, Source, Span, Text, text};

use super::words::{Form, Word, words};
use super::{Draft, Mention, Rule};
use crate::errors::{GrammarError, LONGEST_HEAD};

pub(super) const EMPTY: &[&str] = &[
    "ε", "ϵ", "ɛ", "λ", "%empty", "lambda", "Lambda", "LAMBDA", "epsilon", "Epsilon", "EPSILON",
    "eps", "lambd",
];
/// The same in angles.
const EMPTY_IN_ANGLES: [&str; 5] = ["empty", "vacío", "vacio", "vacía", "vacia"];
/// The terminals that stay whole where every other letter is a symbol, as in `F -> (E)|id`.
const WHOLE_WORDS: [&str; 9] = ["id", "num", "int", "cte", "not", "and", "or", "true", "false"];

/// A head, and all the words up to the next rule.
struct Stretch<'w, 'a> {
    head: Word<'a>,
    rest: &'w [Word<'a>],
}

pub(super) fn read(source: &Source, diagnostics: &mut Diagnostics) -> Draft {
    let words = without_numbering(words(source, diagnostics));
    let mut stretches = stretches(&words, diagnostics);
    let has_full_stops = strip_terminators(&mut stretches, diagnostics);
    let naming = Naming::new(&stretches, has_full_stops);
    let mut draft = Draft::default();
    let mut terminals = HashSet::default();
    for Stretch { head, rest } in &stretches {
        if head.text.len() > LONGEST_HEAD {
            diagnostics.report(head.span, GrammarError::HeadTooLong);
            continue;
        }
        check(rest, has_full_stops, source, diagnostics);
        for alternative in rest.split(|word| word.form == Form::Bar) {
            let body: Vec<Mention> =
                alternative.iter().flat_map(|word| naming.symbols(word)).collect();
            draft.rules.push(Rule {
                head: Mention { name: naming.name(head), span: head.span },
                body,
                like: None,
            });
        }
        // A name in angles promises to be defined, and `aSb` is hardly meant as one terminal.
        terminals.extend(
            rest.iter()
                .filter(|word| word.form != Form::Angled && !naming.lacks_spaces(word))
                .flat_map(|word| naming.symbols(word))
                .map(|it| it.name),
        );
    }
    draft.terminals = Some(terminals);
    draft
}

/// Drops the `1.`, `(2)` or `3` that stands before a rule.
fn without_numbering(mut words: Vec<Word>) -> Vec<Word> {
    let mut is_dropped = vec![false; words.len()];
    for start in (0..words.len()).filter(|&start| words[start].starts_line).collect::<Vec<_>>() {
        let is_numbering = |word: &&Word| {
            word.text.bytes().all(|byte| byte.is_ascii_digit() || b".():".contains(&byte))
                && word.form != Form::Quoted
        };
        let length = words[start..].iter().take(3).take_while(is_numbering).count();
        let has_digit = words[start..start + length].iter().any(|word| word.form == Form::Name);
        let is_before_rule =
            words.get(start + length + 1).is_some_and(|word| word.form == Form::Arrow);
        let is_one_line = || !words[start + 1..=start + length].iter().any(|it| it.starts_line);
        if has_digit && is_before_rule && is_one_line() {
            is_dropped[start..start + length].fill(true);
            words[start + length].starts_line = true;
        }
    }
    words
        .into_iter()
        .zip(is_dropped)
        .filter(|&(_, is_dropped)| !is_dropped)
        .map(|(word, _)| word)
        .collect()
}

/// A rule starts with a name and an arrow, at the start of a line or after a `;` or a `.`.
fn stretches<'w, 'a>(words: &'w [Word<'a>], diagnostics: &mut Diagnostics) -> Vec<Stretch<'w, 'a>> {
    let starts_rule = |&at: &usize| {
        let is_named = matches!(words[at].form, Form::Name | Form::Angled | Form::Quoted);
        let is_placed = words[at].starts_line || words[at - 1].is(";") || words[at - 1].is(".");
        is_named && is_placed && words.get(at + 1).is_some_and(|next| next.form == Form::Arrow)
    };
    let starts: Vec<usize> = (0..words.len()).filter(starts_rule).collect();
    if let Some(first) = words.first().filter(|_| starts.first() != Some(&0)) {
        diagnostics.report(first.span, FormError::Expected(a_rule())).help(shape_of_a_rule());
    }
    let ends = starts.iter().copied().skip(1).chain([words.len()]);
    let stretch = |(&start, end): (&usize, usize)| {
        let is_separated =
            words.get(end).is_some_and(|next| !next.starts_line) && words[end - 1].is(";");
        Stretch { head: words[start], rest: &words[start + 2..end - usize::from(is_separated)] }
    };
    starts.iter().zip(ends).map(stretch).collect()
}

fn a_rule() -> Text {
    text!("a rule such as `A -> x B | y`", "una regla como `A -> x B | y`")
}

fn shape_of_a_rule() -> Text {
    text!(
        "a rule has one name, then `->`, `→` or `::=`; a line that goes on with one starts with `|` or is indented",
        "una regla lleva un nombre y luego `->`, `→` o `::=`; la línea que la continúa empieza por `|` o va sangrada"
    )
}

/// A `.` or `;` that ends every rule, and stands nowhere else, is no terminal. Tells if it is `.`.
fn strip_terminators(stretches: &mut [Stretch], diagnostics: &mut Diagnostics) -> bool {
    let ends_with = |stretch: &Stretch, mark| stretch.rest.last().is_some_and(|last| last.is(mark));
    let count = |mark| stretches.iter().filter(|it| ends_with(it, mark)).count();
    let is_inside = |mark| {
        stretches.iter().flat_map(|it| it.rest).filter(|word| word.is(mark)).count() > count(mark)
    };
    let most_have_full_stops = count(".") * 3 >= stretches.len() * 2 && !is_inside(".");
    let has_full_stops = count(".") == stretches.len() || most_have_full_stops;
    let has_semicolons = count(";") == stretches.len() && stretches.len() > 1 && !is_inside(";");
    for stretch in stretches.iter_mut().filter(|_| has_full_stops || has_semicolons) {
        if has_semicolons || ends_with(stretch, ".") {
            stretch.rest = &stretch.rest[..stretch.rest.len() - 1];
        } else {
            let last = stretch.rest.last().unwrap_or(&stretch.head);
            let what = text!(
                "a `.` to end this rule, as the others have",
                "un `.` que termine esta regla, como las demás"
            );
            diagnostics.report(last.span.after(), FormError::Expected(what));
        }
    }
    has_full_stops
}

/// Finds what is left of a rule that was not recognised as one.
fn check(rest: &[Word], has_full_stops: bool, source: &Source, diagnostics: &mut Diagnostics) {
    let mut is_reported = false;
    for (index, word) in rest.iter().enumerate() {
        let is_continued = index == 0
            || word.form == Form::Bar
            || rest[index - 1].form == Form::Bar
            || has_full_stops;
        is_reported &= !word.starts_line;
        let is_at_margin = || source.position(word.span).column == 1;
        let has_wrong_arrow = rest.get(index + 1).is_some_and(|it| it.is("=") || it.is("=>"));
        if word.starts_line && !is_continued && (is_at_margin() || has_wrong_arrow) {
            diagnostics.report(word.span, FormError::Expected(a_rule())).help(shape_of_a_rule());
            is_reported = true;
        } else if word.form == Form::Arrow && !is_reported {
            let what = text!("a symbol, and found an arrow", "un símbolo, y hay una flecha");
            diagnostics.report(word.span, FormError::Expected(what)).help(text!(
                "start each rule on its own line; an arrow that is a terminal goes in quotes",
                "empieza cada regla en su propia línea; una flecha que sea un terminal va entre comillas"
            ));
        }
    }
}

/// Decides which symbols the words stand for, knowing all the heads.
struct Naming<'a> {
    heads: HashSet<&'a str>,
    /// The names that are written in angles as heads and bare as terminals, or the other way with quotes.
    homonyms: HashSet<&'a str>,
    has_full_stops: bool,
    has_letter_heads: bool,
    /// Whether each letter is a symbol, as in `S -> aSb`.
    is_compact: bool,
}

impl<'a> Naming<'a> {
    fn new(stretches: &[Stretch<'_, 'a>], has_full_stops: bool) -> Self {
        let heads_in = |form| {
            stretches
                .iter()
                .filter(|it| it.head.form == form)
                .map(|it| it.head.text)
                .collect::<HashSet<_>>()
        };
        let (angled, quoted) = (heads_in(Form::Angled), heads_in(Form::Quoted));
        let heads: HashSet<&str> = stretches.iter().map(|it| it.head.text).collect();
        let all = || stretches.iter().flat_map(|it| it.rest);
        let is_homonym = |word: &&Word| match word.form {
            Form::Name => angled.contains(word.text),
            Form::Quoted => {
                heads.contains(word.text) && !quoted.contains(word.text) && !has_full_stops
            }
            _ => false,
        };
        let is_letter = |name: &&str| name.trim_end_matches('\'').chars().count() == 1;
        let is_glued =
            |word: &Word| word.form == Form::Name && is_glued(word.text, |it| heads.contains(it));
        let is_spaced = |pair: &[Word]| {
            pair[0].span.end < pair[1].span.start && pair.iter().all(|word| word.form != Form::Bar)
        };
        let has_letter_heads = heads.iter().all(is_letter);
        let has_spaces = stretches.iter().any(|it| it.rest.windows(2).any(is_spaced));
        let is_compact = has_letter_heads && !has_full_stops && !has_spaces && all().any(is_glued);
        Naming {
            homonyms: all().filter(is_homonym).map(|word| word.text).collect(),
            heads,
            has_full_stops,
            has_letter_heads,
            is_compact,
        }
    }

    /// Whether `word` is like `aSb`, in a grammar that has spaces elsewhere.
    fn lacks_spaces(&self, word: &Word) -> bool {
        let is_doubtful = self.has_letter_heads && !self.is_compact && word.form == Form::Name;
        is_doubtful && is_glued(word.text, |it| self.heads.contains(it))
    }

    /// Whether `word` stands for the empty string.
    fn is_empty(&self, word: &Word) -> bool {
        let is_spelt_so = match word.form {
            Form::Quoted => false,
            Form::Angled if EMPTY_IN_ANGLES.contains(&word.text) => true,
            // In Grammophone's notation `lambda` is a name like any other.
            _ => EMPTY.contains(&word.text) && !(self.has_full_stops && word.text.is_ascii()),
        };
        word.text.is_empty() || (is_spelt_so && !self.heads.contains(word.text))
    }

    /// A name has no spaces, so that every notation can write it.
    fn name(&self, word: &Word) -> String {
        let name = word.text.trim().replace(char::is_whitespace, "_").replace(['’', '′'], "'");
        match word.form {
            Form::Angled if self.homonyms.contains(word.text) => format!("<{name}>"),
            Form::Quoted if self.homonyms.contains(word.text) || name == "lambda" => {
                format!("'{name}'")
            }
            _ => name,
        }
    }

    fn symbols(&self, word: &Word<'a>) -> Vec<Mention> {
        let is_head = |name: &str| self.heads.contains(name);
        // `E-T` is a subtraction, and `if-part` is a name.
        let is_subtraction = !is_head(word.text) && word.text.split('-').any(is_head);
        let parts: Vec<&str> = match word.form {
            _ if self.is_empty(word) => Vec::new(),
            Form::Name if self.is_compact && !WHOLE_WORDS.contains(&word.text) => {
                letters(word.text).collect()
            }
            Form::Name if is_subtraction => {
                word.text.split('-').flat_map(|part| ["-", part]).skip(1).collect()
            }
            _ => return vec![Mention { name: self.name(word), span: word.span }],
        };
        let span: Span = word.span;
        parts
            .into_iter()
            .map(|text| Mention { name: self.name(&Word { text, ..*word }), span })
            .collect()
    }
}

/// Whether `name` looks like several symbols: it is no head, and its capitals are heads.
pub(crate) fn is_glued(name: &str, is_head: impl Fn(&str) -> bool) -> bool {
    let mut capitals = letters(name).filter(|it| it.starts_with(char::is_uppercase)).peekable();
    !is_head(name) && capitals.peek().is_some() && capitals.all(is_head)
}

/// Each letter of `text` with its primes.
pub(super) fn letters(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().filter(|&(at, c)| at == 0 || c != '\'').map(|(at, _)| at);
    starts.clone().zip(starts.skip(1).chain([text.len()])).map(|(start, end)| &text[start..end])
}
