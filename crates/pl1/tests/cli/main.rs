//! Tests of the `pl1` binary, a module for each topic.
#![allow(clippy::unwrap_used, clippy::panic, reason = "this is how a test fails")]

mod any_language;
mod bad_files;
#[cfg(target_os = "linux")]
mod caps;
mod companions;
mod course;
mod detection;
mod dialect;
mod diff;
mod diff_errors;
mod diff_grammars;
mod diff_habits;
mod diff_readers;
mod explain;
mod explore;
mod first_release;
mod generate;
mod grade;
#[cfg(unix)]
mod grade_auto;
mod grade_files;
mod grade_formats;
mod grade_limits;
mod grade_moodle;
mod grade_notes;
#[cfg(unix)]
mod grade_run;
#[cfg(unix)]
mod grade_run_limits;
#[cfg(windows)]
mod grade_run_windows;
#[cfg(target_os = "linux")]
mod grade_tools;
mod grade_zips;
mod grammar;
mod grammar_limits;
mod grammar_marks;
mod grammar_tables;
#[cfg(unix)]
mod hunt;
#[cfg(unix)]
mod interrupts;
mod json;
mod jspdl;
mod lamport;
mod languages;
mod micro;
mod options;
mod out_dir;
mod output;
mod pictures;
#[cfg(unix)]
mod recipes;
mod run;
mod sandbox;
mod saved_forms;
mod sdl;
mod spanish;
mod stepping;
mod terminal;

const GOOD: &str = "vacio principal() {}\n";
/// Raises E0201 at 2:5.
const UNDECLARED: &str = "vacio principal() {\n    n = 1;\n}\n";
/// Raises E0101 at 1:20.
const BAD_SYNTAX: &str = "vacio principal() {;}\n";
/// Raises E0001 at 1:20.
const BAD_CHARACTER: &str = "vacio principal() {@}\n";
/// Raises W1251.
const WARNED: &str = "entero f() { si (1) devuelve 1; }\nvacio principal() {}\n";
