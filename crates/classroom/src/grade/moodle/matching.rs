//! Which rows of the worksheet are each hand-in's.
//!
//! A number alone proves nothing: a group's folder has the group's number, and some participant
//! in another group may have the same one.

use std::collections::{BTreeSet, HashMap};

use pl1_core::{Text, text};
use unicode_normalization::UnicodeNormalization;

use crate::grade::hand_ins::Student;
use crate::grade::names::Words;

/// Who a row is about. A column that the worksheet lacks is empty.
pub(super) struct Participant<'s> {
    /// As in `Participant 41`.
    pub(super) identifier: &'s str,
    pub(super) name: &'s str,
    pub(super) group: &'s str,
}

/// Why a row is a hand-in's, weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// The hand-in is another member's copy of the group's work.
    Teammate,
    Group,
    Own,
}

type Rows = HashMap<String, Vec<usize>>;

struct Register<'p> {
    participants: &'p [Participant<'p>],
    by_id: Rows,
    by_name: Rows,
    by_group: Rows,
    by_group_folder: Rows,
}

/// For each row its hand-in, if it has one, and a warning for each hand-in that is left with no row.
pub(super) fn assign<'h>(
    participants: &[Participant],
    students: &'h [Student],
) -> (Vec<Option<&'h Student>>, Vec<Text>) {
    let register = Register::new(participants);
    let mut claims: Vec<Vec<(Claim, usize)>> = vec![Vec::new(); participants.len()];
    let mut reasons = Vec::new();
    for (index, student) in students.iter().enumerate() {
        let found = register.find(student);
        for &(claim, row) in found.iter().flatten() {
            claims[row].push((claim, index));
        }
        reasons.push(Some(found.err().unwrap_or_else(|| {
            text!("another hand-in is for the same row", "otra entrega es para la misma fila")
        })));
    }
    let owners: Vec<Option<usize>> = claims.into_iter().map(strongest).collect();
    owners.iter().flatten().for_each(|&index| reasons[index] = None);
    let warning = |(student, why): (&Student, Option<Text>)| {
        let (name, why) = (&student.name, why?);
        Some(text!(
            "the hand-in of {name} matches no row of the worksheet ({why}): enter its grade by hand",
            "la entrega de {name} no corresponde a ninguna fila de la hoja ({why}): pon su nota a mano"
        ))
    };
    let warnings = students.iter().zip(reasons).filter_map(warning).collect();
    (owners.into_iter().map(|owner| Some(&students[owner?])).collect(), warnings)
}

/// A tie leaves the row alone, unless it is between copies of one work.
fn strongest(mut claims: Vec<(Claim, usize)>) -> Option<usize> {
    claims.sort();
    match claims[..] {
        [.., (second, _), (first, _)] if first == second && first != Claim::Teammate => None,
        [.., (_, index)] => Some(index),
        [] => None,
    }
}

impl<'p> Register<'p> {
    fn new(participants: &'p [Participant]) -> Self {
        let by = |key: fn(&Participant) -> String| {
            let mut rows = Rows::new();
            for (row, participant) in participants.iter().enumerate() {
                rows.entry(key(participant)).or_default().push(row);
            }
            rows.remove("");
            rows
        };
        Register {
            participants,
            by_id: by(|it| it.word_and_id().1.to_owned()),
            by_name: by(|it| in_any_order(it.name)),
            by_group: by(|it| words(it.group).joined()),
            by_group_folder: by(|it| as_folder(it.group)),
        }
    }

    fn find(&self, student: &Student) -> Result<Vec<(Claim, usize)>, Text> {
        let name = &student.bare_name;
        let claim =
            |claim, rows: &[usize]| rows.iter().map(|&row| (claim, row)).collect::<Vec<_>>();
        if let Some(members) = self.group(name) {
            return Ok(claim(Claim::Group, members));
        }
        let Some(id) = &student.id else {
            return match self.by_name.get(&in_any_order(name)).map(Vec::as_slice) {
                Some(&[row]) => Ok(vec![(Claim::Own, row)]),
                Some(_) => {
                    Err(text!("several rows have that name", "varias filas tienen ese nombre"))
                }
                None => Err(text!(
                    "no student or group has that name",
                    "ningún estudiante ni grupo tiene ese nombre"
                )),
            };
        };
        let rows = self.by_id.get(id).ok_or_else(|| {
            text!("no row has the number {id}", "ninguna fila tiene el número {id}")
        })?;
        let participant = &self.participants[rows[0]];
        if !participant.answers_to(name) {
            return Err(text!(
                "the row with the number {id} is somebody else's",
                "la fila con el número {id} es de otra persona"
            ));
        }
        let mut claims = claim(Claim::Own, rows);
        // Before 4.1, Moodle gave each member a copy, in `Group-Full Name`.
        let group = as_folder(participant.group);
        if let Some(members) = self.by_group_folder.get(&group)
            && as_folder(name).starts_with(&format!("{group}-"))
        {
            claims.extend(claim(Claim::Teammate, members));
        }
        Ok(claims)
    }

    /// The rows of the one group that is called `name`.
    fn group(&self, name: &str) -> Option<&[usize]> {
        let exact = self.by_group_folder.get(&as_folder(name));
        let rows = exact.or_else(|| self.by_group.get(&words(name).joined()))?;
        let groups: BTreeSet<&str> = rows.iter().map(|&row| self.participants[row].group).collect();
        (groups.len() == 1).then_some(rows)
    }
}

impl Participant<'_> {
    fn word_and_id(&self) -> (&str, &str) {
        let word = self.identifier.trim_end_matches(|c: char| c.is_ascii_digit());
        (word, &self.identifier[word.len()..])
    }

    /// Whether a folder with this row's number and this `name` is this participant's. A site may
    /// write names in two forms, so two words in common are enough.
    fn answers_to(&self, name: &str) -> bool {
        let folder = words(name);
        // Under anonymous marking, every folder is called `Participant`.
        let is_anonymous = folder.has(&words(self.word_and_id().0));
        let own: Vec<&str> = self.name.split_whitespace().take(LONGEST_NAME).collect();
        let shared = own.iter().filter(|word| folder.has(&words(word))).count();
        match (self.name, self.group) {
            _ if is_anonymous => true,
            ("", "") => true,
            ("", group) => folder.has(&words(group)),
            _ => shared >= own.len().min(2),
        }
    }
}

/// No name is longer, and comparing words takes more than linear time.
const LONGEST_NAME: usize = 255;

fn words(name: &str) -> Words {
    Words::of(&name.nfd().take(LONGEST_NAME).collect::<String>())
}

/// The same for `Gil, Ana` and `ana_gil`.
fn in_any_order(name: &str) -> String {
    let parts = name.split([' ', ',', '_', '-', '.']).map(|part| words(part).joined());
    let mut parts: Vec<String> = parts.filter(|part| !part.is_empty()).collect();
    parts.sort();
    parts.join(" ")
}

/// What is left of a name in the name of one of Moodle's folders.
fn as_folder(name: &str) -> String {
    let kept = name.nfc().filter(|c| !"&<>\"`|':\\/".contains(*c));
    kept.map(|c| if c == '_' { ' ' } else { c }).collect()
}
