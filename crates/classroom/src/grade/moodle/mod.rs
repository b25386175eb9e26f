//! What goes back into a Moodle assignment: its grading worksheet, and a zip of feedback files.
//!
//! Each is made ready before the class is graded, so that a mistake does not waste a long run.

mod comment;
mod feedback;
mod matching;
mod sheet;
mod worksheet;

pub use self::feedback::FeedbackZip;
pub use self::worksheet::Worksheet;
use super::Grades;
use super::hand_ins::Student;

/// What tells one hand-in from another, before and after grading.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Owner {
    name: String,
    id: Option<String>,
}

impl From<&Student> for Owner {
    fn from(student: &Student) -> Owner {
        Owner { name: student.name.clone(), id: student.id.clone() }
    }
}

impl From<&Grades<'_>> for Owner {
    fn from(grades: &Grades) -> Owner {
        Owner { name: grades.name.clone(), id: grades.id.clone() }
    }
}
