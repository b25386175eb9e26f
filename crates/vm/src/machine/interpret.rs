//! The inner loop.

use pl1_core::ir::{Operator, Purpose, Width};

use super::{Frame, Gate, Memory, Thread};
use crate::bytecode::{Access, Op, Program, Service};
use crate::errors::{DEEPEST_CALL, RunError};

/// The quick loop sees this many words from the start of a frame, so that a register's number, taken
/// as a byte, needs no check of its bounds.
const WINDOW: usize = 256;

/// Why the loop stopped. Unless the thread has returned, it stands at the instruction in question.
pub(super) enum Pause {
    Service(Service),
    /// Its gate is shut, or its fuel is spent.
    Yield,
    /// From its first call, whose result is the first word of the stack.
    Returned,
    Fault(RunError),
}

impl Thread {
    pub(super) fn interpret(
        &mut self,
        program: &Program,
        memory: &mut Memory,
        gate: &mut Gate,
        fuel: &mut u64,
    ) -> Pause {
        let (narrow, wide) = (|value: i32| i32::from(value as i16), |value: i32| value);
        match (program.width, *gate == Gate::Free && program.largest_frame as usize <= WINDOW) {
            (Width::Bits16, true) => {
                self.interpret_with::<true>(program, memory, gate, fuel, narrow)
            }
            (Width::Bits16, false) => {
                self.interpret_with::<false>(program, memory, gate, fuel, narrow)
            }
            (Width::Bits32, true) => self.interpret_with::<true>(program, memory, gate, fuel, wide),
            (Width::Bits32, false) => {
                self.interpret_with::<false>(program, memory, gate, fuel, wide)
            }
        }
    }

    /// Gives the frames `needed` words of the stack.
    #[inline]
    fn make_room(&mut self, needed: usize, memory: &mut Memory) -> Result<(), RunError> {
        if needed + self.slack > self.stack.len() {
            memory.claim(needed + self.slack - self.stack.len())?;
            self.stack.resize(needed + self.slack, 0);
        }
        Ok(())
    }

    /// The loop `IS_QUICK` for a thread that is alone, in a program whose frames fit the [`WINDOW`].
    #[inline(never)]
    fn interpret_with<const IS_QUICK: bool>(
        &mut self,
        program: &Program,
        memory: &mut Memory,
        gate: &mut Gate,
        tank: &mut u64,
        wrap: impl Fn(i32) -> i32,
    ) -> Pause {
        let (code, mut next, mut base, mut fuel) =
            (&program.code[..], self.pc as usize, self.base as usize, *tank);
        if IS_QUICK && self.slack == 0 {
            self.slack = WINDOW;
            self.stack.resize(self.stack.len() + WINDOW, 0);
        }
        macro_rules! frame {
            () => {
                if IS_QUICK { &mut self.stack[base..][..WINDOW] } else { &mut self.stack[base..] }
            };
        }
        let mut frame = frame!();
        let pause = loop {
            let op = &code[next];
            next += 1;
            macro_rules! r {
                ($register:expr) => {
                    frame[if IS_QUICK { $register as u8 as usize } else { $register as usize }]
                };
            }
            // Stops at the current instruction.
            macro_rules! stop {
                ($pause:expr) => {{
                    next -= 1;
                    break $pause;
                }};
            }
            macro_rules! share {
                ($access:expr $(, $is_change:expr)?) => {
                    if !IS_QUICK {
                        if $access == Access::Shared && !gate.pass(self.atomic_depth) {
                            stop!(Pause::Yield)
                        }
                        $(if $is_change {
                            memory.note_change($access)
                        })?
                    }
                };
            }
            // Only a jump backwards or a call can make a run long, so only they burn fuel.
            macro_rules! burn {
                () => {
                    match fuel.checked_sub(1) {
                        Some(left) => fuel = left,
                        None => stop!(Pause::Yield),
                    }
                };
            }
            macro_rules! jump {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        if ($target as usize) < next {
                            burn!()
                        }
                        next = $target as usize
                    }
                };
            }
            // Choosing an instruction costs more than doing it. So those that usually come together are
            // done as one: a store, a product or a remainder with the sum after it, a sum with the
            // test of its loop, and an element with its test. Each reads what follows before it
            // writes, which measures faster. A pattern must not bind a name that `$first` uses.
            macro_rules! fused {
                ($first:expr; $($pattern:pat => $action:expr,)+) => {
                    match code.get(next) {
                        $(Some(&$pattern) => {
                            $first;
                            next += 1;
                            $action
                        })+
                        _ => $first,
                    }
                };
            }
            macro_rules! count {
                ($to:expr, $sum:expr $(, $also:expr)?) => {{
                    let sum = wrap($sum);
                    fused! {
                        { $($also;)? r!($to) = sum };
                        Op::JumpBelow { a, value, target } => jump!(r!(a) < value, target),
                        Op::JumpLess { a, b, target } => jump!(r!(a) < r!(b), target),
                    }
                }};
            }
            macro_rules! store {
                ($access:expr, $array:expr, $index:expr, $value:expr) => {{
                    let (array, index, value) = (r!($array), r!($index), $value);
                    share!($access, memory.element(array, index).copied() != Some(value));
                    let Some(element) = memory.element(array, index) else {
                        stop!(Pause::Fault(memory.bad_index(array, index)))
                    };
                    let (to, sum) = match code.get(next) {
                        Some(&Op::Add { to, a, b }) => (to, r!(a).wrapping_add(r!(b))),
                        Some(&Op::AddValue { to, a, value }) => (to, r!(a).wrapping_add(value)),
                        _ => {
                            *element = value;
                            continue;
                        }
                    };
                    next += 1;
                    count!(to, sum, *element = value)
                }};
            }
            match *op {
                Op::Set { to, value } => r!(to) = value,
                Op::Move { to, from } => r!(to) = r!(from),
                Op::Add { to, a, b } => count!(to, r!(a).wrapping_add(r!(b))),
                Op::Subtract { to, a, b } => r!(to) = wrap(r!(a).wrapping_sub(r!(b))),
                Op::Multiply { to, a, b } => {
                    let product = wrap(r!(a).wrapping_mul(r!(b)));
                    fused! {
                        r!(to) = product;
                        Op::Add { to: total, a, b } => count!(total, r!(a).wrapping_add(r!(b))),
                    }
                }
                Op::Divide { b, .. } | Op::Remainder { b, .. } | Op::Modulo { b, .. }
                    if r!(b) == 0 =>
                {
                    stop!(Pause::Fault(RunError::DivisionByZero))
                }
                Op::Divide { to, a, b } => r!(to) = wrap(r!(a).wrapping_div(r!(b))),
                Op::Remainder { to, a, b } => r!(to) = r!(a).wrapping_rem(r!(b)),
                Op::Modulo { to, a, b } => r!(to) = r!(a).wrapping_rem_euclid(r!(b)),
                Op::AddValue { to, a, value } => count!(to, r!(a).wrapping_add(value)),
                Op::MultiplyValue { to, a, value } => r!(to) = wrap(r!(a).wrapping_mul(value)),
                Op::DivideValue { to, a, value } => r!(to) = r!(a) / value.max(1),
                Op::RemainderValue { to, a, value } => {
                    let remainder = r!(a) % value.max(1);
                    fused! {
                        r!(to) = remainder;
                        Op::AddValue { to: total, a, value } => count!(total, r!(a).wrapping_add(value)),
                    }
                }
                Op::And { to, a, b } => r!(to) = r!(a) & r!(b),
                Op::Or { to, a, b } => r!(to) = r!(a) | r!(b),
                Op::Real { operator, to, a, b } => r!(to) = real(operator, r!(a), r!(b)),
                Op::Check { purpose, a, low, high } => {
                    if !(low..=high).contains(&r!(a)) {
                        stop!(Pause::Fault(out_of_range(purpose, r!(a), low, high)))
                    }
                }

                Op::Jump { target } => jump!(true, target),
                Op::JumpLess { a, b, target } => jump!(r!(a) < r!(b), target),
                Op::JumpLessEqual { a, b, target } => jump!(r!(a) <= r!(b), target),
                Op::JumpEqual { a, b, target } => jump!(r!(a) == r!(b), target),
                Op::JumpNotEqual { a, b, target } => jump!(r!(a) != r!(b), target),
                Op::JumpBelow { a, value, target } => jump!(r!(a) < value, target),
                Op::JumpAbove { a, value, target } => jump!(r!(a) > value, target),
                Op::JumpIs { a, value, target } => jump!(r!(a) == value, target),
                Op::JumpIsNot { a, value, target } => jump!(r!(a) != value, target),
                Op::Call { function, first } => {
                    burn!();
                    if self.frames.len() >= DEEPEST_CALL {
                        stop!(Pause::Fault(RunError::TooDeep));
                    }
                    let (routine, callee_base) =
                        (&program.routines[function as usize], base + first as usize);
                    let needed = callee_base + routine.frame_size as usize;
                    if let Err(error) = self.make_room(needed, memory) {
                        stop!(Pause::Fault(error));
                    }
                    self.frames.push(Frame { pc: next as u32, base: base as u32 });
                    (next, base) = (routine.entry as usize, callee_base);
                    frame = frame!();
                }
                Op::Return { from } => {
                    frame[0] = r!(from);
                    let Some(caller) = self.frames.pop() else { break Pause::Returned };
                    (next, base) = (caller.pc as usize, caller.base as usize);
                    frame = frame!();
                }

                Op::LoadGlobal { access, to, global } => {
                    share!(access);
                    r!(to) = memory.globals[global as usize];
                }
                Op::StoreGlobal { access, global, from } => {
                    share!(access, memory.globals[global as usize] != r!(from));
                    memory.globals[global as usize] = r!(from);
                }
                Op::LoadElement { access, to, array, index } => {
                    share!(access);
                    let Some(&mut element) = memory.element(r!(array), r!(index)) else {
                        stop!(Pause::Fault(memory.bad_index(r!(array), r!(index))))
                    };
                    fused! {
                        r!(to) = element;
                        Op::JumpIs { a, value, target } => jump!(r!(a) == value, target),
                        Op::JumpIsNot { a, value, target } => jump!(r!(a) != value, target),
                    }
                }
                Op::StoreElement { access, array, index, from } => {
                    store!(access, array, index, r!(from))
                }
                Op::StoreValue { access, array, index, value } => {
                    store!(access, array, index, value)
                }
                Op::Service(service) => stop!(Pause::Service(service)),
            }
        };
        (self.pc, self.base, *tank) = (next as u32, base as u32, fuel);
        pause
    }
}

#[cold]
fn out_of_range(purpose: Purpose, value: i32, low: i32, high: i32) -> RunError {
    match purpose {
        Purpose::Index => {
            RunError::BadIndex { index: value, length: (low..=high).size_hint().0, first: low }
        }
        _ => RunError::OutOfRange { value, low, high },
    }
}

fn real(operator: Operator, a: i32, b: i32) -> i32 {
    let (a, b) = (f32::from_bits(a.cast_unsigned()), f32::from_bits(b.cast_unsigned()));
    let word = |value: f32| value.to_bits().cast_signed();
    match operator {
        Operator::Add => word(a + b),
        Operator::Subtract => word(a - b),
        Operator::Multiply => word(a * b),
        Operator::Divide => word(a / b),
        Operator::Equal => (a == b).into(),
        Operator::NotEqual => (a != b).into(),
        Operator::Less => (a < b).into(),
        Operator::LessEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        _ => (a >= b).into(),
    }
}
