//! The order in which threads move, as a string that can be kept.

use std::fmt;
use std::str::FromStr;

/// Which thread takes each step. It is written `v1:2,1x3,2`: a version, then the threads' numbers,
/// each with how many steps in a row it takes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule(Vec<(usize, u64)>);

const VERSION: &str = "v1:";

impl Schedule {
    /// The thread of each step.
    pub fn threads(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|&(thread, count)| (0..count).map(move |_| thread))
    }
}

impl FromIterator<usize> for Schedule {
    fn from_iter<I: IntoIterator<Item = usize>>(threads: I) -> Schedule {
        let threads: Vec<usize> = threads.into_iter().collect();
        Schedule(threads.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).collect())
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = |&(thread, count): &(usize, u64)| {
            if count == 1 { thread.to_string() } else { format!("{thread}x{count}") }
        };
        write!(f, "{VERSION}{}", self.0.iter().map(run).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Schedule {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Schedule, Self::Err> {
        let run = |run: &str| {
            let (thread, count) = run.trim().split_once('x').unwrap_or((run.trim(), "1"));
            Some((thread.parse().ok()?, count.parse().ok()?))
        };
        let runs = text
            .trim()
            .strip_prefix(VERSION)
            .and_then(|runs| runs.split_terminator(',').map(run).collect());
        runs.map(Schedule).ok_or("expected a schedule as `pl1 explore` prints it, such as v1:2,1x3")
    }
}
