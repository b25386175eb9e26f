//! Marks a student's FIRST, FOLLOW and predict sets.

use indexmap::IndexSet;
use pl1_core::{Source, Text, listing, text};

use super::equations::Equations;
use super::members::{Punctuation, members};
use super::names::Names;
use super::subject::{Claim, Kind, Subject};
use super::typography::plain;
use super::{check_named, check_size, set_tables};
use crate::Lab;

/// The mark of one set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// Such as `FOLLOW(A)`. It is empty if there is a `problem`.
    pub set: String,
    /// The line that gives it.
    pub line: u32,
    /// The members that it lacks.
    pub missing: Vec<String>,
    /// The members that it should not have.
    pub extra: Vec<String>,
    /// Why what looks like a set could not be marked.
    pub problem: Option<Text>,
}

impl Mark {
    /// Whether the set is right.
    pub fn is_right(&self) -> bool {
        self.mistakes() == 0
    }

    fn mistakes(&self) -> usize {
        self.missing.len() + self.extra.len() + usize::from(self.problem.is_some())
    }
}

/// Marks each line such as `FIRST(A) = { x, y, λ }`, and each row of a table of sets. Prose is
/// passed over, but a line that looks like a set and cannot be read is marked as wrong.
pub fn mark_sets(lab: &Lab, file: &Source) -> Result<Vec<Mark>, Text> {
    check_size(file)?;
    let names = Names::new(lab.grammar);
    let claims = claims(file.text(), &names);
    if claims.is_empty() {
        return Err(text!(
            "{} has no line such as `FIRST(A) = {{ x, y }}`",
            "{} no tiene ninguna línea como `FIRST(A) = {{ x, y }}`",
            file.name()
        ));
    }
    // A comma can be a member too, so the file is read in each way and gets the kindest marks.
    let mut readings = Vec::new();
    for punctuation in Punctuation::ALL {
        readings.push(Marker { lab, names: &names, punctuation }.mark_all(&claims, file)?);
    }
    let mistakes = |marks: &Vec<Mark>| marks.iter().map(Mark::mistakes).sum::<usize>();
    Ok(readings.into_iter().min_by_key(mistakes).unwrap_or_default())
}

/// All that a file says about sets, each thing with its line.
fn claims(text: &str, names: &Names) -> Vec<(u32, Claim)> {
    let mut in_tables = set_tables::read(text, names);
    let mut equations = Equations::new(names);
    let mut claims = Vec::new();
    let text = plain(text);
    let lines: Vec<(u32, &str)> = listing::lines(&text).collect();
    let mut rest = &lines[..];
    while let [(line, _), ..] = *rest {
        let (length, found) = match in_tables.remove(&line) {
            Some(found) => {
                equations.forget_heading();
                (1, found)
            }
            None => {
                let length = wrapped_length(rest);
                let parts: Vec<&str> = rest[..length].iter().map(|&(_, text)| text).collect();
                (length, equations.read(&parts.join(" ")))
            }
        };
        claims.extend(found.into_iter().map(|claim| (line, claim)));
        rest = &rest[length..];
    }
    claims
}

/// How many of `lines` the first one takes, since a long set is wrapped.
fn wrapped_length(lines: &[(u32, &str)]) -> usize {
    const MOST_LINES: usize = 20;
    let [(_, first), (_, second), ..] = *lines else { return 1 };
    let is_open = first.contains('{') && !first.contains('}');
    let is_about_sets = first.contains(['=', ':']) && !first.starts_with(['#', '/']);
    let goes_on = is_open || (first.ends_with(['=', ':']) && second.starts_with('{'));
    if !is_about_sets || !goes_on {
        return 1;
    }
    let starts_another = |text: &str| Kind::all_in(text).next().is_some() || text.contains("= {");
    let below = lines[1..].iter().take(MOST_LINES).take_while(|(_, text)| !starts_another(text));
    below.map(|(_, text)| text).position(|text| text.contains('}')).map_or(1, |last| last + 2)
}

struct Marker<'m, 'g> {
    lab: &'m Lab<'g>,
    names: &'m Names<'g>,
    punctuation: Punctuation,
}

impl Marker<'_, '_> {
    fn mark_all(&self, claims: &[(u32, Claim)], file: &Source) -> Result<Vec<Mark>, Text> {
        let mut marks = Vec::new();
        let mut named = 0;
        for &(line, ref claim) in claims {
            let mark = match claim {
                Claim::Members(subject, list) => self.mark(line, subject, list),
                Claim::Unclear(problem) => Mark {
                    set: String::new(),
                    line,
                    missing: Vec::new(),
                    extra: Vec::new(),
                    problem: Some(problem.clone()),
                },
                Claim::Unknown(name) => {
                    let why = name.text(self.lab.grammar);
                    return Err(text!("{}:{line}: {why}", "{}:{line}: {why}", file.name()));
                }
            };
            named += mark.mistakes();
            check_named(named, file)?;
            marks.push(mark);
        }
        Ok(marks)
    }

    fn mark(&self, line: u32, subject: &Subject, list: &str) -> Mark {
        let written = members(list, self.punctuation, self.names);
        let right: IndexSet<String> =
            subject.members(self.lab).into_iter().map(String::from).collect();
        Mark {
            set: subject.show(self.lab.grammar),
            line,
            missing: right.difference(&written).cloned().collect(),
            extra: written.difference(&right).cloned().collect(),
            problem: None,
        }
    }
}
