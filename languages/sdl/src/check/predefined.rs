//! The sorts and literals that every system has.

use pl1_core::Span;

use super::data::Measure;
use super::scopes::{Class, Key, Symbol};
use super::{Checker, Lazy};
use crate::lexer::Kind;
use crate::model::{Shape, Sort, SortId};

const CONTROLS: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1";

impl Checker<'_, '_> {
    pub(super) fn predefine(&mut self) {
        self.scope = self.scopes.open(Kind::End, Span::default(), None);
        // In the order of the constants of `SortId`.
        let sorts = [
            ("?", Shape::Unknown),
            ("Boolean", Shape::Boolean),
            ("Integer", Shape::Integer),
            ("Real", Shape::Real),
            ("Time", Shape::Real),
            ("Duration", Shape::Real),
            ("Character", Shape::Character),
            ("PId", Shape::PId),
            ("Charstring", Shape::String(SortId::CHARACTER)),
            ("Natural", Shape::Syntype(SortId::INTEGER)),
        ];
        for (name, shape) in sorts {
            let id =
                SortId::add(&mut self.system, Sort { name: name.into(), shape, ..Sort::default() });
            self.sorts.push(Lazy::Done(Measure::SIMPLE));
            let symbol = Symbol { span: Span::default(), index: id.0 };
            self.scopes[self.scope].symbols.insert((Class::Sort, Key::of(name)), symbol);
        }
        self.strings.insert(SortId::CHARACTER, SortId::CHARSTRING);
        for (sort, names, first) in [
            (SortId::BOOLEAN, "False True", 0),
            (SortId::PID, "Null", 0),
            (SortId::CHARACTER, CONTROLS, 0),
            (SortId::CHARACTER, "FS GS RS US", 28),
            (SortId::CHARACTER, "DEL", 127),
        ] {
            for (name, index) in names.split(' ').zip(first..) {
                self.add_literal(name, sort, Symbol { span: Span::default(), index });
            }
        }
    }

    pub(super) fn add_literal(&mut self, name: &str, sort: SortId, symbol: Symbol) {
        let sorts = self.scopes[self.scope].literals.entry(Key::of(name)).or_default();
        if let Some(earlier) = sorts.insert(sort, symbol) {
            self.redeclared(symbol.span, earlier.span);
        }
    }
}
