//! Runs a lowered program, or tries every interleaving of its threads. This crate knows no language.
//!
//! A [`Module`](pl1_core::ir::Module) is compiled to a [`Program`] of typed register bytecode. A
//! [`Machine`] runs that one step at a time, [`run`] chooses the steps, and an [`Explorer`] tries
//! them all.

mod bytecode;
mod compile;
mod errors;
mod explore;
mod machine;
mod real;
mod run;
mod schedule;

pub use crate::bytecode::Program;
pub use crate::compile::Detail;
pub use crate::explore::{Divergence, Exploration, Explorer, Match, Verdict};
#[doc(hidden)]
pub use crate::machine::input::read_line;
pub use crate::machine::{Event, Halt, Machine, Standing, Value, World};
pub use crate::run::{Ending, Order, run};
pub use crate::schedule::Schedule;

/// The explanations of the codes of run-time errors, as TOML.
pub const EXPLANATIONS: &str = include_str!("../explanations.toml");
