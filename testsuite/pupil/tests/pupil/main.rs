//! The tests of the compiler, with and without its bugs.

#![cfg(test)]

mod bugs;
mod command;
mod verdicts;
mod witnesses;

/// A right program that uses every production.
const TOUR: &str = include_str!("tour.txt");
