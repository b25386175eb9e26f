//! Who is in the critical section, who is trying to enter, and who rests in the remainder.
//!
//! A thread may go through a whole section within one step, if nothing in it is shared. It could
//! have stayed there for any time, so it counts as inside until its next step.

use pl1_core::text;

use super::{Machine, Origin, State, World};
use crate::bytecode::{Address, Program, Reach, Section};

/// Where a thread is, for the questions about mutual exclusion.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// In the critical section.
    Inside,
    /// In the remainder, where it may stay for ever.
    Resting,
    /// It calls the critical section somewhere, and is in neither.
    Trying,
    /// None of those.
    Apart,
}

/// The arrays have an entry for each [`Section`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Visits {
    /// How many calls of the section are under way.
    depths: [i32; 2],
    /// Whether it has entered the section since its last step began, outside any atomic section.
    lingers: [bool; 2],
    /// Whether it has entered either since then, in any way.
    has_entered: bool,
    contends: bool,
}

impl Visits {
    pub(super) fn starting_at(program: &Program, address: Address) -> Visits {
        Visits {
            contends: program.leads_to_critical.contains(address as usize),
            ..Visits::default()
        }
    }

    pub(super) fn start_step(&mut self) {
        (self.lingers, self.has_entered) = ([false; 2], false);
    }

    pub(super) fn leave(&mut self, section: Section) {
        self.depths[section as usize] -= 1;
    }

    fn is_in(self, section: Section) -> bool {
        self.depths[section as usize] > 0 || self.lingers[section as usize]
    }

    pub(crate) fn packed(self) -> [i32; 3] {
        let flags = [self.lingers[0], self.lingers[1], self.has_entered, self.contends];
        [
            self.depths[0],
            self.depths[1],
            flags.into_iter().fold(0, |bits, it| bits << 1 | i32::from(it)),
        ]
    }

    pub(crate) fn unpacked([critical, remainder, bits]: [i32; 3]) -> Visits {
        let [first, second, has_entered, contends] = [8, 4, 2, 1].map(|bit| bits & bit != 0);
        Visits { depths: [critical, remainder], lingers: [first, second], has_entered, contends }
    }
}

impl Machine<'_> {
    pub(super) fn enter(&mut self, number: usize, section: Section, world: &mut dyn World) {
        let thread = &mut self.threads[number];
        thread.visits.depths[section as usize] += 1;
        thread.visits.lingers[section as usize] |= thread.atomic_depth == 0;
        thread.visits.has_entered = true;
        self.memory.has_changed = true;
        let mut ancestor = number;
        while let Origin::BranchOf(parent) = self.threads[ancestor].origin {
            (self.threads[parent].visits.has_entered, ancestor) = (true, parent);
            self.memory.reach = Reach::Everything;
        }
        if let (Section::Critical, Some(name)) = (section, &self.program.critical) {
            self.has_admitted = true;
            self.tell(number, world, || text!("comes to `{name}`", "llega a `{name}`"));
        }
    }

    pub(super) fn note_end(&mut self, number: usize) {
        if self.threads[number].visits.is_in(Section::Critical) && self.ended_inside.len() < 2 {
            self.ended_inside.push(number);
        }
    }

    /// The threads that are in the critical section.
    #[doc(hidden)]
    pub fn inside(&self) -> impl Iterator<Item = usize> {
        let living = self.living().filter(|&it| self.threads[it].visits.is_in(Section::Critical));
        living.chain(self.ended_inside.iter().copied())
    }

    /// Where a thread that has not ended is.
    #[doc(hidden)]
    pub fn standing(&self, number: usize) -> Standing {
        let (visits, state) = (self.threads[number].visits, self.threads[number].state);
        // One that is held up right after a section is not there by choice.
        let is_held = || state == State::Ready && visits.depths == [0; 2] && self.is_held(number);
        // While branches contend for it, their parent only waits for them.
        let stands_in = |&child: &usize| {
            matches!(self.threads[child].origin, Origin::BranchOf(_))
                && self.threads[child].visits.contends
        };
        let contends = visits.contends
            && state != State::Offering
            && !self.threads[number].children.iter().any(stands_in);
        if contends && visits.has_entered && is_held() {
            Standing::Trying
        } else if visits.is_in(Section::Remainder) {
            Standing::Resting
        } else if visits.is_in(Section::Critical) {
            Standing::Inside
        } else if contends && !visits.has_entered {
            Standing::Trying
        } else {
            Standing::Apart
        }
    }
}
