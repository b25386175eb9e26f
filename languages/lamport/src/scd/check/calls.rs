//! What a mention is: a variable, or a call of a subprogram, a built-in, or something undefined.

use pl1_core::ir::Signalling;
use pl1_core::{Ident, SharedError, Span, SymbolId, Text, spelling, text};

use super::expressions::advice;
use super::{Base, Checker, Meaning, Part, Signature, Type};
use crate::errors::LamportError;
use crate::scd::ast::{ExprId, Mention};
use crate::scd::builtins::{self, BUILTINS, Builtin, OPERATIONS, Operation};
use crate::scd::errors::ScdError;

/// What a mention names.
enum Target {
    Symbol(SymbolId),
    Builtin(Builtin),
    Operation(Operation),
    Undefined,
    /// Something with an error, which has been reported.
    Unknown,
}

impl Checker<'_, '_> {
    pub(super) fn call_statement(&mut self, id: ExprId) {
        let Some(mention) = self.ast[id].mention() else { return };
        let target = self.target(mention, true);
        if let Target::Symbol(symbol) = target {
            match &self.scopes[symbol].meaning {
                Meaning::Subprogram(it) if it.result.is_some() => {
                    let fault = LamportError::DroppedResult(self.context.quote(mention.name.span));
                    self.context.diagnostics.report(mention.name.span, fault);
                }
                Meaning::Subprogram(_) => {}
                meaning => {
                    let help = how_to_use(meaning);
                    let expected = text!("a procedure", "un procedimiento");
                    self.misused(mention.name, symbol, expected).help_with(|| help);
                    return;
                }
            }
        }
        self.call(target, mention, None);
    }

    pub(super) fn value_of(&mut self, mention: Mention, span: Span, likely: &Base) -> Type {
        let target = self.target(mention, mention.arguments.is_some());
        if let Target::Symbol(symbol) = target {
            match &self.scopes[symbol].meaning {
                Meaning::Subprogram(_) => {}
                Meaning::Constant(whole, _) => return self.element(mention, symbol, whole.clone()),
                meaning if let Some(whole) = meaning.data_type() => {
                    return self.element(mention, symbol, whole.clone());
                }
                _ => {
                    self.misused(mention.name, symbol, text!("a variable", "una variable"));
                    return Base::Unknown.into();
                }
            }
        }
        self.call(target, mention, Some(likely)).unwrap_or_else(|| {
            self.scopes.no_value(mention.name, span, self.context);
            Base::Unknown.into()
        })
    }

    /// The symbol that a mention names, when it is no call.
    pub(super) fn symbol_of(&mut self, mention: Mention) -> Option<SymbolId> {
        match self.target(mention, false) {
            Target::Symbol(symbol) => Some(symbol),
            Target::Unknown => None,
            _ => {
                self.report(mention.name.span, ScdError::NotAVariable);
                None
            }
        }
    }

    fn target(&mut self, mention: Mention, is_call: bool) -> Target {
        let name = mention.name;
        if let Some(owner) = mention.owner {
            return self.member(owner, name);
        }
        if let Some(symbol) = self.find(name) {
            return Target::Symbol(symbol);
        }
        let word = self.context.source.slice(name.span);
        match (builtins::find(&BUILTINS, word), self.providers.get(&name.name).map(Vec::as_slice)) {
            (Some(builtin), _) if is_call => Target::Builtin(builtin),
            // The slides leave the monitor's name out where there is no doubt.
            (_, Some(&[monitor])) => match self.scopes.find(monitor.name) {
                Some(monitor) => self.member_of_monitor(monitor, name),
                None => Target::Unknown,
            },
            (_, Some(&[monitor, ..])) => {
                let monitor = self.context.source.slice(monitor.span);
                self.scopes.undeclared(name, &[], self.context).help(text!(
                    "several monitors have it: say which, as in `{monitor}.{word}()`",
                    "lo tienen varios monitores: indica cuál, como en `{monitor}.{word}()`"
                ));
                Target::Unknown
            }
            _ if is_call && mention.indices.is_empty() => Target::Undefined,
            _ => self.resolve(name).map_or(Target::Unknown, Target::Symbol),
        }
    }

    /// What `owner.name` is.
    fn member(&mut self, owner: ExprId, name: Ident) -> Target {
        let alone = self.ast[owner]
            .mention()
            .filter(|it| it.owner.is_none() && it.indices.is_empty() && it.arguments.is_none());
        if let Some(monitor) = alone.and_then(|it| self.find(it.name))
            && let Meaning::Monitor(_) = self.scopes[monitor].meaning
        {
            return self.member_of_monitor(monitor, name);
        }
        let found = self.expression(owner, &Base::Unknown);
        let word = self.context.source.slice(name.span);
        match (found.scalar(), builtins::find(&OPERATIONS, word)) {
            (Some(Base::Unknown), _) => {}
            (Some(Base::Condition), Some(operation)) => return Target::Operation(operation),
            (Some(Base::Condition), None) => {
                let fault = SharedError::Undeclared(Text::code(word));
                self.context
                    .diagnostics
                    .report(name.span, fault)
                    .help_with(|| how_to_use(&Meaning::Variable(found)));
            }
            _ => {
                let expected = text!("a monitor or a condition", "un monitor o una condición");
                let report = self.context.mismatch(self.ast[owner].span, expected, found.quoted());
                report.help_with(|| how_to_use(&Meaning::Variable(found)));
            }
        }
        Target::Unknown
    }

    fn member_of_monitor(&mut self, monitor: SymbolId, name: Ident) -> Target {
        let (quoted, owner) =
            (self.context.quote(name.span), self.context.quote(self.scopes[monitor].ident.span));
        let Meaning::Monitor(Some(members)) = &self.scopes[monitor].meaning else {
            let place = text!(
                "before the monitor {owner} is complete",
                "antes de que el monitor {owner} esté completo"
            );
            self.report(name.span, ScdError::Misplaced { what: quoted, place });
            return Target::Unknown;
        };
        let Some(&(member, is_exported)) = members.get(&name.name) else {
            let mut known: Vec<&str> =
                members.keys().map(|&it| self.context.names.text(it)).collect();
            known.sort_unstable();
            let help = spelling::suggest(self.context.source.slice(name.span), known);
            self.context
                .diagnostics
                .report(name.span, SharedError::Undeclared(quoted))
                .help_with(|| help);
            return Target::Unknown;
        };
        if is_exported || self.monitor == Some(monitor) || matches!(self.part, Part::Invariant) {
            self.scopes.note(name.span, member);
            return Target::Symbol(member);
        }
        let help = match self.scopes[member].meaning {
            Meaning::Subprogram(_) => {
                text!("add it to the monitor's `export`", "añádelo al `export` del monitor")
            }
            _ => text!(
                "use it through one of the monitor's procedures",
                "úsala a través de un procedimiento del monitor"
            ),
        };
        let declared = self.scopes[member].ident.span;
        self.report(name.span, ScdError::Hidden { name: quoted, monitor: owner })
            .declared_at(declared)
            .help(help);
        Target::Unknown
    }

    /// Checks a call, and gives its result if it has one. `likely` is given where one is needed.
    fn call(&mut self, target: Target, mention: Mention, likely: Option<&Base>) -> Option<Type> {
        let (name, arguments) = (mention.name, &self.ast[mention.arguments.unwrap_or_default()]);
        let forbidding = match self.part {
            _ if matches!(target, Target::Unknown | Target::Operation(Operation::Queue)) => None,
            Part::Invariant => Some(text!("in an invariant", "en un invariante")),
            Part::Heading if matches!(target, Target::Symbol(_)) => Some(text!(
                "among the declarations of a program or a monitor",
                "entre las declaraciones de un programa o un monitor"
            )),
            _ => None,
        };
        if let Some(place) = forbidding {
            self.report(
                name.span,
                ScdError::Misplaced { what: text!("a call", "una llamada"), place },
            );
            return Some(Base::Unknown.into());
        }
        if !matches!(target, Target::Unknown) {
            self.count(name.span, text!("indices", "índices"), 0, mention.indices.len());
        }
        match target {
            Target::Symbol(symbol)
                if let Meaning::Subprogram(it) = &self.scopes[symbol].meaning =>
            {
                self.arguments(name, &it.clone(), arguments)
            }
            Target::Builtin(builtin) => self.builtin(builtin, name, arguments),
            Target::Operation(operation) => {
                let takes = usize::from(operation == Operation::Wait).min(arguments.len());
                if self.scopes.count_arguments(name, (takes, arguments.len()), self.context) {
                    arguments
                        .iter()
                        .for_each(|&priority| _ = self.expect(priority, &Base::Integer.into()));
                }
                let is_in_function = matches!(self.part, Part::Subprogram { result: Some(_) });
                if operation == Operation::Signal
                    && is_in_function
                    && self.signalling == Signalling::Exit
                {
                    self.report(name.span, ScdError::SignalEndsFunction);
                }
                (operation == Operation::Queue).then(|| Base::Boolean.into())
            }
            Target::Undefined => Some(self.undefined(name, arguments, likely).into()),
            _ => Some(Base::Unknown.into()),
        }
    }

    fn arguments(
        &mut self,
        name: Ident,
        signature: &Signature,
        arguments: &[ExprId],
    ) -> Option<Type> {
        if self.scopes.count_arguments(
            name,
            (signature.parameters.len(), arguments.len()),
            self.context,
        ) {
            for (&argument, parameter) in arguments.iter().zip(&signature.parameters) {
                if parameter.is_reference {
                    self.expect_place(argument, &parameter.data_type);
                } else {
                    self.expect(argument, &parameter.data_type);
                }
            }
        }
        signature.result.clone()
    }

    pub(super) fn expect_place(&mut self, id: ExprId, wanted: &Type) {
        let found = self.place(id);
        if !found.fits(wanted) {
            self.context.mismatch(self.ast[id].span, wanted.quoted(), found.quoted());
        }
    }

    pub(super) fn undefined(
        &mut self,
        name: Ident,
        arguments: &[ExprId],
        likely: Option<&Base>,
    ) -> Base {
        let wrong = arguments.iter().filter(|&&it| self.data(it).base == Base::Unknown).count();
        let base = match likely {
            None | Some(Base::Unknown | Base::Semaphore | Base::Condition) => Base::Integer,
            Some(base) => base.clone(),
        };
        self.bases.insert(name.span, base.clone());
        if wrong == 0 && self.undefined.insert(name.name) {
            let (scopes, names) = (&self.scopes, &self.context.names);
            let word = names.text(name.name);
            let help = || {
                let subprograms =
                    scopes.visible().filter(|it| matches!(it.meaning, Meaning::Subprogram(_)));
                let known = subprograms
                    .map(|it| names.text(it.ident.name))
                    .chain(BUILTINS.map(|it| it.0))
                    .chain(["print"]);
                let gives_zero =
                    text!("its result is always 0, or false", "su resultado es siempre 0, o falso");
                spelling::suggest(word, known).or(likely.map(|_| gives_zero))
            };
            self.context
                .diagnostics
                .report(name.span, ScdError::Undefined(Text::code(word)))
                .help_with(help);
        }
        base
    }
}

fn how_to_use(meaning: &Meaning) -> Option<Text> {
    Some(match (meaning, meaning.data_type().map(|it| &it.base)) {
        (Meaning::Process(_), _) => text!("a process starts by itself", "un proceso arranca solo"),
        (_, Some(base)) => advice(base, &Base::Unknown)?,
        _ => return None,
    })
}
