//! Expressions as jumps.

use pl1_core::ir::{Expr, Operator, Scalar};

use super::expressions::Operand;
use super::{Compiler, Label};
use crate::bytecode::{Op, Register};

/// The comparison that holds when `operator` does not, and the one that holds with its sides swapped.
fn relatives(operator: Operator) -> Option<(Operator, Operator)> {
    use Operator::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
    Some(match operator {
        Equal => (NotEqual, Equal),
        NotEqual => (Equal, NotEqual),
        Less => (GreaterEqual, Greater),
        LessEqual => (Greater, GreaterEqual),
        Greater => (LessEqual, Less),
        GreaterEqual => (Less, LessEqual),
        _ => return None,
    })
}

pub(super) fn is_comparison(operator: Operator) -> bool {
    relatives(operator).is_some()
}

impl Compiler<'_> {
    /// Jumps to `label` if the truth of `condition` is `wanted`.
    pub(super) fn jump_when(&mut self, condition: &Expr, wanted: bool, label: Label) {
        let free = self.free;
        match condition {
            Expr::Not(operand) => self.jump_when(operand, !wanted, label),
            Expr::Chain { first, links }
                if let Some(stops_at) = short_circuit(links.iter().map(|link| link.0)) =>
            {
                let decided = if stops_at == wanted { label } else { self.label() };
                let mut operand = &**first;
                for (_, _, next) in links {
                    self.jump_when(std::mem::replace(&mut operand, next), stops_at, decided);
                }
                self.jump_when(operand, wanted, label);
                if stops_at != wanted {
                    self.mark(decided);
                }
            }
            Expr::Chain { first, links }
                if let Some(((operator, _, right), earlier)) = links.split_last()
                    && let Some((opposite, _)) = relatives(*operator)
                    && self.scalar_of(right) != Scalar::Real =>
            {
                let ((_, left), right) = (self.chain_operand(first, earlier), self.operand(right));
                self.compare(if wanted { *operator } else { opposite }, left, right, label);
            }
            _ => match self.operand(condition) {
                Operand::Constant(value) if (value != 0) == wanted => self.jump(label),
                Operand::Constant(_) => {}
                Operand::Register(a) => self.jump_on(a, wanted, label),
            },
        }
        self.free = free;
    }

    pub(super) fn jump_on(&mut self, a: Register, wanted: bool, Label(target): Label) {
        self.emit(if wanted {
            Op::JumpIsNot { a, value: 0, target }
        } else {
            Op::JumpIs { a, value: 0, target }
        });
    }

    /// Jumps to `label` if two words compare as `operator` says.
    pub(super) fn compare(
        &mut self,
        operator: Operator,
        left: Operand,
        right: Operand,
        label: Label,
    ) {
        use Operator::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        let target = label.0;
        let op = match (left, right, operator) {
            (Operand::Constant(_), Operand::Register(_), _) => {
                return self.compare(
                    relatives(operator).map_or(operator, |(_, swapped)| swapped),
                    right,
                    left,
                    label,
                );
            }
            (Operand::Register(a), Operand::Constant(value), Equal) => {
                Op::JumpIs { a, value, target }
            }
            (Operand::Register(a), Operand::Constant(value), NotEqual) => {
                Op::JumpIsNot { a, value, target }
            }
            (Operand::Register(a), Operand::Constant(value), Less) => {
                Op::JumpBelow { a, value, target }
            }
            (Operand::Register(a), Operand::Constant(value), Greater) => {
                Op::JumpAbove { a, value, target }
            }
            (Operand::Register(a), Operand::Constant(value), LessEqual) if value < i32::MAX => {
                Op::JumpBelow { a, value: value + 1, target }
            }
            (Operand::Register(a), Operand::Constant(value), GreaterEqual) if value > i32::MIN => {
                Op::JumpAbove { a, value: value - 1, target }
            }
            _ => match (self.in_register(left), self.in_register(right), operator) {
                (a, b, Equal) => Op::JumpEqual { a, b, target },
                (a, b, NotEqual) => Op::JumpNotEqual { a, b, target },
                (a, b, Less) | (b, a, Greater) => Op::JumpLess { a, b, target },
                (a, b, LessEqual) | (b, a, _) => Op::JumpLessEqual { a, b, target },
            },
        };
        self.emit(op);
    }

    /// Sets `to` to 1 if `test` jumps to its label, and else to 0.
    pub(super) fn truth_value(&mut self, to: Register, test: impl FnOnce(&mut Self, Label)) {
        let holds = self.label();
        let end = self.label();
        test(self, holds);
        self.emit(Op::Set { to, value: 0 });
        self.jump(end);
        self.mark(holds);
        self.emit(Op::Set { to, value: 1 });
        self.mark(end);
    }
}

/// If the operators are all `AndThen` or all `OrElse`, the truth value that cuts them short.
fn short_circuit(mut operators: impl Iterator<Item = Operator>) -> Option<bool> {
    let first =
        operators.next().filter(|first| matches!(first, Operator::AndThen | Operator::OrElse))?;
    operators.all(|operator| operator == first).then_some(first == Operator::OrElse)
}
