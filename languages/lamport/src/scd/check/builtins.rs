//! The arguments of the built-in procedures, with the peers of those that send and receive.

use pl1_core::{Ident, Text, text};

use super::{Base, Checker, Meaning, Type};
use crate::scd::ast::{ExprId, Mention};
use crate::scd::builtins::Builtin;

impl Checker<'_, '_> {
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        name: Ident,
        arguments: &[ExprId],
    ) -> Option<Type> {
        use Builtin::*;
        match (builtin, arguments) {
            (SemWait | SemSignal, &[semaphore]) => {
                self.expect_place(semaphore, &Base::Semaphore.into())
            }
            (Assert, &[condition]) => self.condition(condition),
            (TestAndSet, &[flag]) => {
                let found = self.place(flag);
                if matches!(found.scalar(), Some(Base::Boolean | Base::Integer | Base::Unknown)) {
                    return Some(found);
                }
                self.context.mismatch(self.ast[flag].span, Text::code("boolean"), found.quoted());
                return Some(Base::Unknown.into());
            }
            (Swap, &[first, second]) => {
                let data_type = self.assignable(first);
                self.expect_place(second, &data_type);
            }
            (Send | SynchronousSend, &[value, peer]) => {
                self.data(value);
                self.peer(peer);
            }
            (Receive, &[place, peer]) => self.reception(place, peer),
            _ => {
                let takes = if matches!(builtin, SemWait | SemSignal | Assert | TestAndSet) {
                    1
                } else {
                    2
                };
                self.scopes.count_arguments(name, (takes, arguments.len()), self.context);
                return Some(Base::Unknown.into());
            }
        }
        None
    }

    pub(super) fn reception(&mut self, place: ExprId, peer: ExprId) {
        self.assignable(place);
        let is_any = |it: Mention| {
            self.context.source.slice(self.ast[peer].span).eq_ignore_ascii_case("any")
                && self.scopes.find(it.name.name).is_none()
        };
        if !self.ast[peer].mention().is_some_and(is_any) {
            self.peer(peer);
        }
    }

    fn peer(&mut self, id: ExprId) {
        let expected = text!("a process", "un proceso");
        let Some(mention) =
            self.ast[id].mention().filter(|it| it.owner.is_none() && it.arguments.is_none())
        else {
            let found = self.context.quote(self.ast[id].span);
            self.context.mismatch(self.ast[id].span, expected, found);
            return;
        };
        let Some(symbol) = self.scopes.resolve(mention.name) else {
            self.scopes.undeclared(mention.name, &[], self.context);
            return;
        };
        match &self.scopes[symbol].meaning {
            Meaning::Process(members) => {
                let takes = usize::from(members.is_some());
                self.count(
                    self.ast[id].span,
                    text!("indices", "índices"),
                    takes,
                    mention.indices.len(),
                );
            }
            _ => _ = self.misused(mention.name, symbol, expected),
        }
        self.ast[mention.indices]
            .iter()
            .for_each(|&index| _ = self.expect(index, &Base::Integer.into()));
    }
}
