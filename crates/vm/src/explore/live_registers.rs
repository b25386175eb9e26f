//! Which registers can still be read at each instruction. The others would only tell equal states apart.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use crate::bytecode::{Address, Op, Program, Register, Routine};

/// A routine with more instructions times registers than this keeps all its registers.
const MOST_BITS: usize = 1 << 28;

pub(super) struct LiveRegisters {
    points: Vec<Point>,
}

struct Point {
    /// `None` where all are kept.
    live: Option<FixedBitSet>,
    listed: OnceCell<Vec<Register>>,
    frame_size: u32,
    /// After a call, where the callee's frame starts.
    callee_offset: u32,
}

impl LiveRegisters {
    pub(super) fn new(program: &Program, keeps_all: bool) -> LiveRegisters {
        let mut points = Vec::with_capacity(program.code.len());
        let ends = program
            .routines
            .iter()
            .skip(1)
            .map(|next| next.entry as usize)
            .chain([program.code.len()]);
        for (routine, end) in program.routines.iter().zip(ends) {
            let code = &program.code[routine.entry as usize..end];
            let is_analysed = !keeps_all && code.len() * routine.frame_size as usize <= MOST_BITS;
            let mut live =
                if is_analysed { analyse(program, routine, code) } else { Vec::new() }.into_iter();
            points.extend((0..code.len()).map(|index| Point {
                live: live.next(),
                listed: OnceCell::new(),
                frame_size: routine.frame_size,
                callee_offset: if let [.., Op::Call { first, .. }] = code[..index] {
                    first
                } else {
                    0
                },
            }));
        }
        LiveRegisters { points }
    }

    /// The live registers, in order. While a frame `is_calling`, those of the callee's frame are not its own.
    #[inline]
    pub(super) fn registers(&self, pc: Address, is_calling: bool) -> &[Register] {
        let point = &self.points[pc as usize];
        let all = point.listed.get_or_init(|| {
            (0..point.frame_size)
                .filter(|&it| point.live.as_ref().is_none_or(|live| live[it as usize]))
                .collect()
        });
        if is_calling {
            &all[..all.partition_point(|&register| register < point.callee_offset)]
        } else {
            all
        }
    }

    pub(super) fn frame_size(&self, pc: Address) -> u32 {
        self.points[pc as usize].frame_size
    }

    pub(super) fn callee_offset(&self, pc: Address) -> u32 {
        self.points[pc as usize].callee_offset
    }
}

/// Works backwards until nothing changes.
fn analyse(program: &Program, routine: &Routine, code: &[Op]) -> Vec<FixedBitSet> {
    let mut live = vec![FixedBitSet::with_capacity(routine.frame_size as usize); code.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (index, mut op) in code.iter().copied().enumerate().rev() {
            let target = op.target_mut().map(|target| (*target - routine.entry) as usize);
            let mut set = FixedBitSet::with_capacity(routine.frame_size as usize);
            let successors = target
                .into_iter()
                .chain(op.goes_on().then_some(index + 1))
                .filter_map(|next| live.get(next));
            for next in successors {
                set.union_with(next);
            }
            let (written, read) = effects(op, program);
            if let Some(register) = written {
                set.remove(register as usize);
            }
            set.extend(read.into_iter().map(|register| register as usize));
            has_changed |= set != live[index];
            live[index] = set;
        }
    }
    live
}

/// The register that an instruction writes, and those that it reads.
#[rustfmt::skip]
fn effects(op: Op, program: &Program) -> (Option<Register>, Vec<Register>) {
    use Op::*;
    use crate::bytecode::Service::*;
    match op {
        Set { to, .. } | LoadGlobal { to, .. } | Op::Service(Read { to, .. })
        | Op::Service(SaveBinding { to, .. } | FollowBinding { to, .. }) => (Some(to), vec![]),
        Move { to, from: a } | AddValue { to, a, .. } | MultiplyValue { to, a, .. }
        | DivideValue { to, a, .. } | RemainderValue { to, a, .. }
        | Op::Service(NewArray { to, size: a } | NewSemaphore { to, count: a } | CopyArray { to, array: a, .. })
            => (Some(to), vec![a]),
        Add { to, a, b } | Subtract { to, a, b } | Multiply { to, a, b } | Divide { to, a, b }
        | Remainder { to, a, b } | Modulo { to, a, b } | And { to, a, b } | Or { to, a, b } | Real { to, a, b, .. }
        | LoadElement { to, array: a, index: b, .. } => (Some(to), vec![a, b]),
        JumpLess { a, b, .. } | JumpLessEqual { a, b, .. } | JumpEqual { a, b, .. } | JumpNotEqual { a, b, .. }
            => (None, vec![a, b]),
        JumpBelow { a, .. } | JumpAbove { a, .. } | JumpIs { a, .. } | JumpIsNot { a, .. }
        | Return { from: a } | StoreGlobal { from: a, .. } | Op::Service(Bind { from: a, .. })
        | Op::Service(Free { array: a } | Print { from: a, .. } | Fork { argument: a, .. })
        | Op::Service(Sleep { milliseconds: a }) | Check { a, .. }
            => (None, vec![a]),
        StoreValue { array, index, .. } => (None, vec![array, index]),
        StoreElement { array, index, from, .. } => (None, vec![array, index, from]),
        Op::Service(ReplaceArray { array, from, .. } | Fill { array, from }) => (None, vec![array, from]),
        Call { function, first } => (Some(first), (first..first + program.routines[function as usize].parameters).collect()),
        Op::Service(Note { first, .. } | Send { first, .. } | Offer { first, .. })
        | Op::Service(Wait { cell: first } | Signal { cell: first } | Notify { cell: first, .. })
            => (None, vec![first, first + 1]),
        Op::Service(Suspend { cell, .. }) => (None, vec![cell, cell + 1, cell + 2]),
        Jump { .. } | Op::Service(EnterAtomic | LeaveAtomic | Branch { .. } | Join(_) | Fail(_) | Statement | EndThread)
        | Op::Service(Acquire { .. } | Release { .. } | Select { .. } | Work { .. } | Enter(_) | Leave(_))
            => (None, vec![]),
    }
}
