//! Names what keeps a search from ending.

use indexmap::IndexMap;
use pl1_core::ir::Scalar;
use pl1_core::{Text, text};

use super::search::Search;
use crate::machine::{Machine, scalar_of};

/// How many states are looked at in each part of a search.
const SAMPLES: usize = 200;
/// What stays below this is not worth naming.
const SMALLEST: u32 = 8;
const MOST_NAMED: usize = 3;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Quantity {
    Global(String),
    Local { name: String, routine: String },
    Messages { receiver: String },
    Calls { routine: String },
    Threads,
}

/// What gets further from zero from the first states to the later ones, and again to the last.
pub(super) fn growing(search: &mut Search) -> Vec<Text> {
    let count = search.store.len();
    let mut peaks: IndexMap<Quantity, [i32; 3]> = IndexMap::new();
    for (part, states) in
        [0..count / 64, count / 64..count / 8, count / 8..count].into_iter().enumerate()
    {
        let stride = states.len() / SAMPLES + 1;
        for state in states.rev().step_by(stride) {
            // Otherwise a variable that is no longer read could show a value from another state.
            search.machine.threads.clear();
            search.load(state);
            for (quantity, value) in quantities(&search.machine) {
                let peak = &mut peaks.entry(quantity).or_default()[part];
                *peak = std::cmp::max_by_key(*peak, value, |it| it.unsigned_abs());
            }
        }
    }
    peaks.retain(|_, peaks| {
        let [early, middle, late] = peaks.map(i32::unsigned_abs);
        early < middle && middle < late && late >= SMALLEST
    });
    peaks.sort_by_key(|_, [.., late]| std::cmp::Reverse(late.unsigned_abs()));
    peaks.iter().take(MOST_NAMED).map(|(quantity, [.., late])| quantity.describe(*late)).collect()
}

fn quantities(machine: &Machine) -> Vec<(Quantity, i32)> {
    let numbers = |thread| {
        let integers = machine.data(thread).filter(|(it, _)| scalar_of(it) == Scalar::Integer);
        integers.filter_map(|(variable, words)| {
            Some((variable.name.clone(), *words.iter().max_by_key(|it| it.unsigned_abs())?))
        })
    };
    let mut all: Vec<_> =
        numbers(None).map(|(name, value)| (Quantity::Global(name), value)).collect();
    for number in machine.living() {
        let thread = &machine.threads[number];
        let routine = || machine.program.routine_at(thread.pc).name.clone();
        all.extend(
            numbers(Some(number))
                .map(|(name, it)| (Quantity::Local { name, routine: routine() }, it)),
        );
        all.push((Quantity::Calls { routine: routine() }, thread.frames.len() as i32));
    }
    for (&receiver, messages) in &machine.mailboxes {
        all.push((
            Quantity::Messages { receiver: machine.name_of(receiver) },
            messages.len() as i32,
        ));
    }
    all.push((Quantity::Threads, machine.living().count() as i32));
    all
}

impl Quantity {
    fn describe(&self, peak: i32) -> Text {
        let what = match self {
            Self::Global(name) => Text::code(name),
            Self::Local { name, routine } => {
                text!("`{name}` of `{routine}`", "`{name}` de `{routine}`")
            }
            Self::Messages { receiver } => {
                text!("the queue of messages for {receiver}", "la cola de mensajes para {receiver}")
            }
            Self::Calls { routine } => {
                text!("the recursion of `{routine}`", "la recursión de `{routine}`")
            }
            Self::Threads => text!("the number of processes", "el número de procesos"),
        };
        text!(
            "{what} keeps growing, and has reached {peak}",
            "{what} no deja de crecer, y ha llegado a {peak}"
        )
    }
}
