//! Marks the critical section and the remainder. The marks are no steps, so a schedule that was
//! found with them replays without them.

use fixedbitset::FixedBitSet;

use super::{Cleanup, Compiler};
use crate::bytecode::{Op, Program, Section, Service};

/// `Pool.take` also answers to `take`.
fn is_called(name: &str, wanted: &str) -> bool {
    name == wanted || name.rsplit('.').next() == Some(wanted)
}

impl Compiler<'_> {
    /// If `name` is a section's, the thread is in it until the current block is left.
    pub(super) fn enter_section(&mut self, name: &str) {
        let Program { critical, remainder, .. } = &self.program;
        let sections = [(Section::Critical, critical), (Section::Remainder, remainder)];
        let is_it = |wanted: &Option<String>| wanted.as_ref().is_some_and(|it| is_called(name, it));
        if let Some(&(section, _)) = sections.iter().find(|(_, wanted)| is_it(wanted)) {
            self.service(Service::Enter(section));
            self.cleanups.push(Cleanup::Leave(section));
        }
    }
}

impl Program {
    /// The names of the functions and the pieces of work that something calls.
    pub fn callees(&self) -> impl Iterator<Item = &str> {
        self.code.iter().filter_map(|op| match *op {
            Op::Call { function, .. } | Op::Service(Service::Fork { function, .. }) => {
                Some(self.routines[function as usize].name.as_str())
            }
            Op::Service(Service::Work { name }) => Some(self.texts[name as usize].as_str()),
            _ => None,
        })
    }

    /// Whether `name` is among [`Program::callees`].
    pub fn calls(&self, name: &str) -> bool {
        self.callees().any(|callee| is_called(callee, name))
    }

    /// Goes back from each entry to the critical section. A branch is a way there, and a fork is not.
    pub(super) fn find_ways_to_critical(&mut self) {
        if self.critical.is_none() {
            return;
        }
        let mut sources = vec![Vec::new(); self.code.len() + 1];
        let mut pending = Vec::new();
        for (address, mut op) in self.code.iter().copied().enumerate() {
            let target = match op {
                Op::Call { function, .. } => Some(self.routines[function as usize].entry),
                _ => op.target_mut().copied(),
            };
            let next = op.goes_on().then_some(address + 1);
            for next in target.map(|it| it as usize).into_iter().chain(next) {
                sources[next].push(address);
            }
            if let Op::Service(Service::Enter(Section::Critical)) = op {
                pending.push(address);
            }
        }
        self.leads_to_critical = FixedBitSet::with_capacity(self.code.len());
        while let Some(address) = pending.pop() {
            if !self.leads_to_critical.put(address) {
                pending.extend(&sources[address]);
            }
        }
    }
}
