//! Verdicts and grades, for people and for other programs.
//!
//! Students' names and text stay text in every format.

mod cases;
mod html;
mod json;
mod platforms;
mod student;
mod text;

pub use pl1_compare::report::{verdicts, verdicts_json};

pub(crate) use self::cases::share;
pub use self::html::html;
pub use self::json::class_json;
pub use self::platforms::{csv, gradescope, junit, vpl};
pub(crate) use self::student::student_page;
pub use self::text::{class_table, feedback};
