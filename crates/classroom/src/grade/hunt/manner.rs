//! How a compiler fails on a program, in terms that stay the same while the program shrinks.

use pl1_core::{Code, Phase, Text, text};

use crate::{Reference, Status, Subject, Verdict};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Manner {
    /// The artefact at fault. A false error explains whatever else is missing.
    pub(super) subject: Subject,
    pub(super) status: Status,
    /// The program's own error.
    pub(super) fault: Option<Code>,
    /// The class of the error that the compiler tells, if it tells one.
    told: Option<Option<Phase>>,
}

#[derive(PartialEq, Eq)]
pub(super) enum Symptom {
    /// It tells an error that is not there, or not of that class, in these words.
    Says(String),
    /// It tells the right error on a wrong line.
    Misplaces,
    Misses(Code),
    Spoils(Subject),
}

impl Manner {
    /// There is none if nothing is wrong.
    pub(super) fn of(
        reference: &Reference,
        verdicts: &[Verdict],
        told: Option<Option<Phase>>,
    ) -> Option<Manner> {
        let wrong = verdicts
            .iter()
            .filter(|it| matches!(it.status, Status::Different | Status::Unreadable));
        let &Verdict { subject, status, .. } =
            wrong.min_by_key(|it| (it.subject != Subject::Errors, it.subject))?;
        Some(Manner { subject, status, fault: reference.first_error().map(|it| it.code), told })
    }

    pub(super) fn is_about_a_told_error(&self) -> bool {
        self.subject == Subject::Errors && self.told.is_some()
    }

    /// What two failures of one bug have in common, though the programs' own faults may differ.
    /// `said` is the compiler's line for it.
    pub(super) fn symptom(&self, said: Option<&str>) -> Symptom {
        match (self.subject, self.told, self.fault) {
            (Subject::Errors, Some(told), Some(fault)) if told == Some(fault.phase()) => {
                Symptom::Misplaces
            }
            (Subject::Errors, Some(_), _) => {
                let words = said
                    .unwrap_or_default()
                    .split(['\'', '"', '`', '«'])
                    .next()
                    .unwrap_or_default();
                Symptom::Says(words.chars().filter(|c| c.is_alphabetic()).collect())
            }
            (Subject::Errors, None, Some(fault)) if self.status == Status::Different => {
                Symptom::Misses(fault)
            }
            (subject, ..) => Symptom::Spoils(subject),
        }
    }

    /// The rule of the course that it breaks.
    pub(super) fn rule(&self) -> Option<Text> {
        Some(match (self.subject, self.fault, self.told) {
            _ if self.status == Status::Unreadable => text!(
                "A compiler ends, and writes its files, whatever the program.",
                "Un compilador termina, y escribe sus ficheros, sea cual sea el programa."
            ),
            (_, Some(code), Some(Some(phase))) if code.phase() == phase => text!(
                "An error is told on the line that has it.",
                "Un error se indica en la línea que lo contiene."
            ),
            (Subject::Errors, ..) => return None,
            (Subject::Tokens, ..) => text!(
                "Every token is listed, with a code that no other kind has and its own value.",
                "Se listan todos los tokens, cada uno con su valor y con un código exclusivo de su tipo."
            ),
            (Subject::Parse, ..) => text!(
                "The parse derives exactly the program's tokens.",
                "El parse deriva exactamente los tokens del programa."
            ),
            (Subject::Symbols, ..) => text!(
                "Each name is in the table of its scope, with its type and its own room.",
                "Cada nombre está en la tabla de su ámbito, con su tipo y su propio espacio."
            ),
            _ => text!(
                "The code does what the program says, in order.",
                "El código hace lo que dice el programa, en orden."
            ),
        })
    }
}
