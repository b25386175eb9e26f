//! Finds a parse amid other text, and the grammar that it refers to among several.

use std::sync::Arc;

use pl1_core::Source;
use pl1_core::grammar::Grammar;

use super::read::{self, Direction};
use super::replay;
use crate::plain::plain;
use crate::{HandedIn, Reference, Status, Subject, Verdict};

/// The longest run of numbers in `file`, as a file of its own, if it is all that there is or the
/// words before it call it a parse.
pub(crate) fn find(file: &Source) -> Option<(Source, Vec<u32>)> {
    const LABEL_WORDS: usize = 4;
    let is_separator = |c: char| c.is_whitespace() || ",:=[]".contains(c);
    let words: Vec<&str> =
        file.text().split(is_separator).filter(|word| !word.is_empty()).collect();
    let is_number = |word: &str| word.parse::<u32>().is_ok();
    let mut start = 0;
    let runs = words.chunk_by(|a, b| is_number(a) == is_number(b)).map(|run| {
        start += run.len();
        (start - run.len(), run)
    });
    let (start, run) =
        runs.filter(|(_, run)| is_number(run[0])).max_by_key(|(_, run)| run.len())?;
    let label: Vec<String> =
        words[start.saturating_sub(LABEL_WORDS)..start].iter().map(|it| plain(it)).collect();
    let says = |letter: &str, stem: &str| {
        label.last().is_some_and(|it| it == letter) || label.iter().any(|it| it.starts_with(stem))
    };
    let is_ascending = says("a", "asc");
    let is_called_one = is_ascending || says("d", "des") || says("d", "parse");
    let is_alone =
        start + run.len() == words.len() && (start == 0 || (start == 1 && is_called_one));
    let is_labelled = is_called_one && run.len() > 2;
    if !is_alone && !is_labelled {
        return None;
    }
    let numbers = run.iter().filter_map(|word| word.parse().ok()).collect();
    if is_alone && read::parse(file, true).is_ok() {
        return Some((file.clone(), numbers));
    }
    let text = format!("{} {}", if is_ascending { "A" } else { "D" }, run.join(" "));
    Some((Source::new(file.name(), text).ok()?, numbers))
}

/// The grammars among a student's files.
#[derive(Default)]
pub struct Shelf(Vec<(Arc<HandedIn>, Grammar)>);

impl Shelf {
    /// Keeps those of `files` that read as grammars.
    pub fn new(files: impl IntoIterator<Item = Source>) -> Shelf {
        let has_arrows = |file: &Source| {
            ["->", "→", "::="].iter().any(|it| file.text().matches(it).nth(1).is_some())
        };
        let read = |file: Source| {
            let grammar = read::grammar(&file).ok()?;
            Some((Arc::new(Ok(file)), grammar))
        };
        Shelf(files.into_iter().filter(has_arrows).filter_map(read).collect())
    }

    /// The one on which the numbers of `parse` are a derivation. Two drafts of a grammar may share
    /// their numbers, and then it is the first that derives the program.
    pub fn replaying(&self, reference: &Reference, parse: &Source) -> Option<Arc<HandedIn>> {
        let fitting: Vec<_> = self.0.iter().filter(|(_, it)| Shelf::replays(parse, it)).collect();
        let derives_it = |grammar| {
            super::line_up(reference, parse, grammar).is_ok_and(|(it, _)| it.status == Status::Same)
        };
        let chosen = match fitting[..] {
            [only] => Some(only),
            _ => fitting.iter().find(|(_, it)| derives_it(it)).or(fitting.first()).copied(),
        };
        chosen.map(|(file, _)| file.clone())
    }

    /// The first that is plainly meant as a grammar, by its name or its format.
    pub fn likeliest(&self) -> Option<Arc<HandedIn>> {
        let is_meant = |file: &Source| {
            plain(file.name()).contains("gram") || file.text().contains("Producciones")
        };
        self.0
            .iter()
            .map(|(file, _)| file)
            .find(|file| file.as_ref().as_ref().is_ok_and(is_meant))
            .cloned()
    }

    /// Whether the numbers of `parse` are a derivation in `grammar`, of whatever sentence.
    pub fn replays(parse: &Source, grammar: &Grammar) -> bool {
        let Ok((parse, _)) = read::parse(parse, true) else { return false };
        let replayed = match parse.direction {
            Direction::TopDown => replay::top_down(grammar, &parse.numbers),
            Direction::BottomUp => {
                replay::bottom_up(grammar, &parse.numbers, &mut Verdict::new(Subject::Parse))
            }
        };
        replayed.broken.is_none()
    }
}
