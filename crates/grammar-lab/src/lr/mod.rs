//! The LR automata, and their tables.

mod automaton;
mod lookahead;
mod table;

use pl1_core::text;

pub(crate) use self::automaton::{Automaton, Item, State};
pub(crate) use self::table::{Action, Clash, LrTable};
use crate::Limit;

/// How many states an automaton may have.
const MOST_STATES: usize = 100_000;
/// How many items its states may have in all, each counted once more for every 64 terminals.
const MOST_ITEMS: usize = 30_000_000;

fn check_size(title: &str, states: usize, items: usize, terminals: usize) -> Result<(), Limit> {
    let what = if states > MOST_STATES {
        text!(
            "the limit of {MOST_STATES} {title} states",
            "el límite de {MOST_STATES} estados {title}"
        )
    } else if items * (2 + terminals / 64) > MOST_ITEMS {
        text!(
            "the limit on the items of the {title} states",
            "el límite de ítems de los estados {title}"
        )
    } else {
        return Ok(());
    };
    Err(Limit { what })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bounds_of_an_automaton_are_exact() {
        let limit = |states, items, terminals| {
            check_size("LR(0)", states, items, terminals).err().map(|it| it.what.to_string())
        };
        assert_eq!(limit(100_000, 15_000_000, 63), None);
        assert_eq!(limit(100_001, 1, 1).unwrap(), "the limit of 100000 LR(0) states");
        assert_eq!(limit(1, 10_000_000, 64), None);
        assert!(limit(1, 10_000_001, 64).unwrap().contains("items"));
    }
}
