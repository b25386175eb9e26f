//! Grades a class: it finds each student's files or runs their compiler, has [`compare`] judge the
//! results, and gives marks. This crate names no language.

#[doc(hidden)]
pub mod dialects;
pub mod files;
pub mod grade;
#[doc(hidden)]
pub mod interrupt;
pub mod report;

pub use pl1_compare::{
    Criteria, Finding, FixedNames, HandedIn, Limits, NoteKind, Reference, Status, Subject, Verdict,
    Work, compare,
};
