//! Tells, with no lexer, what each code of a model stands for.
//!
//! The `1` of `<X,1>` may be a value, a place in a table, or which operator it is. A student must
//! repeat the first, may choose the second, and must be consistent in the third.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::listed::Listed;
use crate::vocabulary::is_in_word;

/// What the tokens of one code are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Sort {
    /// Keywords or symbols. Each attribute makes a kind of its own.
    #[default]
    Fixed,
    Name,
    /// Either of those, so a student may follow either reading.
    NameOrFixed,
    Number,
    String,
    End,
}

/// A program in lower case, and the tokens that a model lists for it.
pub(super) type Program<'a> = (String, &'a [Listed]);

/// What is known of one code.
pub(super) struct Sorted {
    pub(super) sort: Sort,
    /// Whether its attributes are the text of the program, or a value, and not a place or a label.
    pub(super) is_spelt: bool,
}

/// The tokens of one code, in order, each with the text of its program.
struct Uses<'a> {
    code: &'a str,
    tokens: Vec<(&'a str, &'a Listed)>,
}

pub(super) fn of_codes(programs: &[Program]) -> BTreeMap<String, Sorted> {
    let mut by_code: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (text, tokens) in programs {
        tokens.iter().for_each(|it| by_code.entry(&it.code).or_default().push((text.as_str(), it)));
    }
    let all: Vec<Uses> = by_code.into_iter().map(|(code, tokens)| Uses { code, tokens }).collect();
    let mut sorts: Vec<Sort> = all.iter().map(|uses| uses.sort(programs)).collect();
    find_integers(&all, &mut sorts);
    settle_names(&all, &mut sorts, programs);
    let sorted = all.iter().zip(sorts).map(|(uses, sort)| {
        let is_quoted = sort == Sort::String && uses.tokens.iter().any(|it| it.1.is_quoted);
        let is_place = sort != Sort::Number && uses.are_all(is_integer);
        let is_spelt = sort == Sort::Number || is_quoted || (!is_place && uses.are_spelt(|_| true));
        (uses.code.to_owned(), Sorted { sort, is_spelt })
    });
    sorted.collect()
}

/// Of the codes whose numbers are all in the programs, one is that of the integers. The rest match by chance.
fn find_integers(all: &[Uses], sorts: &mut [Sort]) {
    let rank = |at: usize| {
        (all[at].is_called(&["num", "ent", "int", "cte", "const"]), all[at].tokens.len())
    };
    let may_be = |&at: &usize| {
        sorts[at] == Sort::NameOrFixed && all[at].are_all(is_integer) && all[at].are_spelt(|_| true)
    };
    let candidates: Vec<usize> = (0..all.len()).filter(may_be).collect();
    let best = candidates.iter().map(|&at| rank(at)).max();
    if let [only] =
        candidates.into_iter().filter(|&at| Some(rank(at)) == best).collect::<Vec<_>>()[..]
    {
        sorts[only] = Sort::Number;
    }
}

/// A language has one code for names, so once that is known the others in doubt are fixed.
fn settle_names(all: &[Uses], sorts: &mut [Sort], programs: &[Program]) {
    let doubtful: Vec<usize> =
        (0..all.len()).filter(|&at| sorts[at] == Sort::NameOrFixed).collect();
    let (likely, unlikely): (Vec<usize>, Vec<usize>) =
        doubtful.iter().partition(|&&at| !all[at].are_shuffled());
    let has_names = sorts.contains(&Sort::Name);
    // Strings may be given by their places too.
    let lacks_strings =
        !sorts.contains(&Sort::String) && programs.iter().any(|it| it.0.contains(is_quote));
    if has_names || !likely.is_empty() {
        unlikely.into_iter().for_each(|at| sorts[at] = Sort::Fixed);
    }
    match likely[..] {
        [only] if !has_names => sorts[only] = Sort::Name,
        _ if has_names && !lacks_strings => {
            likely.into_iter().for_each(|at| sorts[at] = Sort::Fixed)
        }
        _ => {}
    }
}

impl Uses<'_> {
    /// What the code's own tokens show.
    fn sort(&self, programs: &[Program]) -> Sort {
        if self.is_end(programs) {
            Sort::End
        } else if self.tokens.iter().all(|it| it.1.lexeme.is_some()) {
            self.sort_by_lexemes()
        } else if self.code.starts_with("id") || self.is_called(&["_id", "ident", "nombre", "name"])
        {
            Sort::Name
        } else if self.are_all(str::is_empty) && !self.tokens.iter().any(|it| it.1.is_quoted) {
            Sort::Fixed
        } else if self.is_called(&["cad", "str"])
            || self.are_spelt(|before| before.is_some_and(is_quote))
            || (self.tokens.iter().all(|it| it.1.is_quoted) && !self.are_spelt(|_| true))
        {
            Sort::String
        } else if self.are_all(is_number) && !self.are_all(is_integer) {
            Sort::Number
        } else if self.are_all(|it| it.contains(|c: char| c.is_ascii_digit()))
            || (self.are_spelt(|_| true) && self.details().any(|it| it.contains(is_in_word)))
        {
            Sort::NameOrFixed
        } else {
            Sort::Fixed
        }
    }

    fn sort_by_lexemes(&self) -> Sort {
        let first = self.details().next().unwrap_or_default();
        if self.are_all(is_number) {
            Sort::Number
        } else if self.are_all(|it| it.starts_with(is_quote)) {
            Sort::String
        } else if self.are_all(|it| it.eq_ignore_ascii_case(first)) {
            Sort::Fixed
        } else {
            Sort::Name
        }
    }

    fn details(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().map(|(_, token)| token.detail())
    }

    fn are_all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.details().all(test)
    }

    fn is_called(&self, stems: &[&str]) -> bool {
        stems.iter().any(|stem| self.code.contains(stem))
    }

    fn by_program(&self) -> impl Iterator<Item = &[(&str, &Listed)]> {
        self.tokens.chunk_by(|a, b| std::ptr::eq(a.0, b.0))
    }

    /// Whether each program has these attributes in this order, each after a character that `may_precede`.
    fn are_spelt(&self, may_precede: impl Fn(Option<char>) -> bool) -> bool {
        self.by_program().all(|tokens| {
            let mut from = 0;
            tokens.iter().all(|&(text, token)| {
                let detail = token.detail().to_lowercase();
                let is_whole = |&at: &usize| {
                    let (before, after) = (&text[..at], &text[at + detail.len()..]);
                    let is_glued = (detail.starts_with(is_in_word) && before.ends_with(is_in_word))
                        || (detail.ends_with(is_in_word) && after.starts_with(is_in_word));
                    !is_glued && may_precede(before.chars().next_back())
                };
                let found =
                    text[from..].match_indices(&detail).map(|it| from + it.0).find(is_whole);
                found.inspect(|at| from = at + detail.len()).is_some()
            })
        })
    }

    /// Whether a number first appears after a greater one, which a place in a table seldom does.
    fn are_shuffled(&self) -> bool {
        self.by_program().any(|tokens| {
            let mut seen = HashSet::default();
            let numbers = tokens
                .iter()
                .filter_map(|it| it.1.detail().trim_start_matches('-').parse::<u64>().ok());
            !numbers.filter(|&number| seen.insert(number)).collect::<Vec<_>>().is_sorted()
        })
    }

    /// Whether the code closes every listing, and stands for no text.
    fn is_end(&self, programs: &[Program]) -> bool {
        let closes = |(_, tokens): &Program| tokens.last().is_some_and(|it| it.code == self.code);
        if self.tokens.len() != programs.len()
            || !programs.iter().all(closes)
            || !self.are_all(is_no_text)
        {
            return false;
        }
        // A token such as the `.` of `end.` is at the end of every program, and nowhere else.
        let ending = programs.first().map_or("", |(text, _)| last_word(text));
        let is_ending =
            |(text, _): &Program| last_word(text) == ending && text.matches(ending).count() == 1;
        let has_lexeme = self.tokens.iter().any(|it| it.1.lexeme.is_some());
        has_lexeme
            || self.is_called(&["eof", "$", "fich", "file"])
            || !programs.iter().all(is_ending)
    }
}

pub(super) fn is_quote(c: char) -> bool {
    c == '"' || c == '\''
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok()
}

fn is_integer(text: &str) -> bool {
    text.parse::<i128>().is_ok()
}

/// Whether `detail` is what a lexer may list for the end of the file.
pub(super) fn is_no_text(detail: &str) -> bool {
    ["", "$", "eof", "<eof>", "null"].iter().any(|it| detail.eq_ignore_ascii_case(it))
}

/// The last word of `text`, or its last character if that is in no word.
fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    let last = text.floor_char_boundary(text.len().saturating_sub(1));
    &text[text.trim_end_matches(is_in_word).len().min(last)..]
}
