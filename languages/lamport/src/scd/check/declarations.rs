//! Variables and their types, subprograms, monitors and processes.

use std::collections::HashMap;
use std::sync::Arc;

use pl1_core::{Ident, List, SymbolId, ir, text};

use super::{Base, Bounds, Checker, Meaning, Parameter, Part, Signature, Type, length};
use crate::scd::ast::{
    Element, ExprId, ExprKind, Group, Item, Monitor, Process, Range, Subprogram, WrittenType,
};
use crate::scd::errors::{MOST_DIMENSIONS, ScdError};
use crate::scd::lexer::Kind;

impl Checker<'_, '_> {
    /// Declares what an item does, and gives its symbol if it has a body.
    pub(super) fn heading(&mut self, item: &Item) -> Option<SymbolId> {
        match item {
            Item::Constants(constants) => {
                for constant in &self.ast[*constants] {
                    let own = self.constant(constant.value, Base::Unknown);
                    let meaning = self.setting(constant.name).unwrap_or(own);
                    self.scopes.declare(constant.name, meaning, self.context);
                }
                None
            }
            Item::Variables(groups) => {
                self.variables(*groups);
                None
            }
            Item::Subprogram(subprogram) => self.signature(subprogram),
            Item::Monitor(monitor) => {
                for subprogram in &self.ast[monitor.subprograms] {
                    self.providers.entry(subprogram.name.name).or_default().push(monitor.name);
                }
                self.scopes.declare(monitor.name, Meaning::Monitor(None), self.context)
            }
            Item::Process(process) => {
                let members = process.members.map(|it| self.bounds(it.range).unwrap_or(0..=0));
                self.scopes.declare(process.name, Meaning::Process(members), self.context)
            }
            Item::Main(_) => None,
        }
    }

    pub(super) fn body(&mut self, item: &Item, symbol: Option<SymbolId>) {
        self.part = Part::Body;
        match item {
            Item::Subprogram(subprogram) => self.subprogram(subprogram, symbol),
            Item::Process(process) => self.process(process),
            Item::Main(main) => self.statement(main),
            Item::Constants(_) | Item::Variables(_) | Item::Monitor(_) => {}
        }
    }

    pub(super) fn monitor(&mut self, monitor: &Monitor, symbol: Option<SymbolId>) {
        let ast = self.ast;
        (self.part, self.monitor) = (Part::Heading, symbol);
        self.scopes.open("monitor", Some(monitor.name.name));
        self.variables(monitor.variables);
        let subprograms: Vec<_> =
            ast[monitor.subprograms].iter().map(|it| self.signature(it)).collect();
        let variables = ast[monitor.variables].iter().flat_map(|group| &ast[group.names]);
        let hidden =
            variables.filter_map(|it| Some((it.name, (self.scopes.find(it.name)?, false))));
        let mut members: HashMap<_, _> = hidden.collect();
        for &member in subprograms.iter().flatten() {
            members.insert(self.scopes[member].ident.name, (member, monitor.exports.is_empty()));
        }
        for &name in &ast[monitor.exports] {
            let Some(exported) = self.resolve(name) else { continue };
            match (members.get_mut(&name.name), &self.scopes[exported].meaning) {
                (Some((_, is_exported)), Meaning::Subprogram(_)) => *is_exported = true,
                _ => {
                    _ = self.misused(
                        name,
                        exported,
                        text!("a procedure of this monitor", "un procedimiento de este monitor"),
                    )
                }
            }
        }
        if let Some(symbol) = symbol {
            self.scopes[symbol].meaning = Meaning::Monitor(Some(members));
        }
        for (subprogram, symbol) in ast[monitor.subprograms].iter().zip(subprograms) {
            self.subprogram(subprogram, symbol);
        }
        self.part = Part::Body;
        monitor.start.iter().for_each(|start| self.statement(start));
        self.scopes.close();
        self.monitor = None;
    }

    fn signature(&mut self, subprogram: &Subprogram) -> Option<SymbolId> {
        let mut parameters = Vec::new();
        for group in &self.ast[subprogram.parameters] {
            let data_type = self.type_of(group.written_type);
            let is_reference = group.is_reference || !data_type.is_data();
            parameters.extend(std::iter::repeat_n(
                Parameter { data_type, is_reference },
                group.names.len(),
            ));
        }
        let result = subprogram.result.map(|written| {
            let result = self.type_of(written);
            if !result.is_data() {
                let place = text!("as the result of a function", "como resultado de una función");
                self.report(written.span, ScdError::Misplaced { what: result.quoted(), place });
            }
            result
        });
        let signature = Signature { parameters, result, monitor: self.monitor };
        self.scopes.declare(subprogram.name, Meaning::Subprogram(Arc::new(signature)), self.context)
    }

    fn subprogram(&mut self, subprogram: &Subprogram, symbol: Option<SymbolId>) {
        let Some(Meaning::Subprogram(signature)) = symbol.map(|it| &self.scopes[it].meaning) else {
            return;
        };
        let (ast, signature) = (self.ast, signature.clone());
        self.scopes.open(
            subprogram.result.map_or("procedure", |_| "function"),
            Some(subprogram.name.name),
        );
        let names = ast[subprogram.parameters].iter().flat_map(|group| &ast[group.names]);
        for (&name, parameter) in names.zip(&signature.parameters) {
            self.scopes.declare(name, Meaning::Parameter(parameter.clone()), self.context);
        }
        (self.part, self.has_returned) =
            (Part::Subprogram { result: signature.result.clone() }, false);
        self.variables(subprogram.locals);
        self.statement(&subprogram.body);
        if signature.result.is_some() && !self.has_returned {
            self.report(
                subprogram.name.span,
                ScdError::NoReturn(self.context.quote(subprogram.name.span)),
            );
        }
        self.scopes.close();
    }

    fn process(&mut self, process: &Process) {
        self.scopes.open("process", Some(process.name.name));
        if let Some(members) = process.members {
            self.scopes.declare(
                members.name,
                Meaning::Variable(Base::Integer.into()),
                self.context,
            );
        }
        self.variables(process.locals);
        self.statement(&process.body);
        self.scopes.close();
    }

    fn variables(&mut self, groups: List<Group>) {
        for group in &self.ast[groups] {
            let data_type = self.type_of(group.written_type);
            group.initial.iter().for_each(|&initial| self.initial(initial, &data_type));
            let mut uses = Vec::new();
            let size = group.initial.and_then(|it| self.fold(it, &mut uses));
            let size =
                size.filter(|_| uses.is_empty() && data_type.scalar() == Some(&Base::Integer));
            for &name in &self.ast[group.names] {
                let symbol =
                    self.scopes.declare(name, Meaning::Variable(data_type.clone()), self.context);
                if let (Some(symbol), Some(ir::Expr::Integer(size))) = (symbol, &size) {
                    self.sizes.initial.insert(symbol, *size);
                }
            }
        }
    }

    /// An array takes a list with a value for each row, or one value for all its elements.
    fn initial(&mut self, id: ExprId, data_type: &Type) {
        let span = self.ast[id].span;
        match (self.ast[id].kind, data_type.dimensions.split_first(), &data_type.base) {
            (_, _, Base::Condition) => {
                let (what, place) = (
                    text!("an initial value", "un valor inicial"),
                    text!("in a `condition`", "en una `condition`"),
                );
                self.report(span, ScdError::Misplaced { what, place });
            }
            (ExprKind::List(_), _, Base::Unknown) => {}
            (ExprKind::List(values), Some((rows, inner)), _) => {
                self.count(span, text!("values", "valores"), length(rows), values.len());
                let row = Type { dimensions: inner.to_vec(), ..data_type.element() };
                for &value in &self.ast[values] {
                    match self.ast[value].kind {
                        ExprKind::List(_) => self.initial(value, &row),
                        _ if inner.iter().all(|it| length(it) == 1) => self.initial(value, &row),
                        _ => {
                            _ = self.context.mismatch(
                                self.ast[value].span,
                                text!("a list of values", "una lista de valores"),
                                text!("one value", "un solo valor"),
                            )
                        }
                    }
                }
            }
            (_, _, Base::Semaphore) => _ = self.expect(id, &Base::Integer.into()),
            _ => _ = self.expect(id, &data_type.element()),
        }
    }

    fn type_of(&mut self, written: WrittenType) -> Type {
        let dimensions: Vec<Option<Bounds>> =
            self.ast[written.dimensions].iter().map(|&it| self.range(it)).collect();
        let element = match written.element {
            Element::Keyword(keyword) => base_of(keyword.kind).into(),
            Element::Enumeration(labels) => self.enumeration(labels).into(),
            Element::Range(range) => match self.range(range) {
                None => Base::Unknown.into(),
                range => Type { range, ..Base::Integer.into() },
            },
        };
        if element.base == Base::Condition
            && !(self.monitor.is_some() && matches!(self.part, Part::Heading))
        {
            let place =
                text!("outside the variables of a monitor", "fuera de las variables de un monitor");
            self.report(
                written.span,
                ScdError::Misplaced { what: text!("a `condition`", "una `condition`"), place },
            );
            return Base::Unknown.into();
        }
        let Some(dimensions) = dimensions.into_iter().collect::<Option<Vec<_>>>() else {
            return Base::Unknown.into();
        };
        let elements = dimensions.iter().map(length).fold(1, usize::saturating_mul);
        if elements > i32::MAX as usize || dimensions.len() > MOST_DIMENSIONS {
            let why = text!(
                "an array may have {} elements and {MOST_DIMENSIONS} dimensions",
                "un array puede tener {} elementos y {MOST_DIMENSIONS} dimensiones",
                i32::MAX
            );
            self.report(written.span, ScdError::BadRange(why));
            return Base::Unknown.into();
        }
        Type { dimensions, ..element }
    }

    fn range(&mut self, range: Range) -> Option<Bounds> {
        let (from, to) = self.bounds(range)?.into_inner();
        if from > to {
            let why =
                text!("no number goes from {from} to {to}", "ningún número va de {from} a {to}");
            self.report(
                self.ast[range.from].span.to(self.ast[range.to].span),
                ScdError::BadRange(why),
            );
        }
        (from <= to).then_some(from..=to)
    }

    /// Types have no names, so a list that is written again is the same type. Those of a monitor are
    /// global where they can be, for the sake of its callers and of invariants.
    fn enumeration(&mut self, labels: List<Ident>) -> Base {
        let labels = &self.ast[labels];
        let base = Base::Enumeration(
            labels.iter().map(|it| self.context.source.slice(it.span).into()).collect(),
        );
        let earlier = labels.first().and_then(|first| self.scopes.find(first.name));
        if let Some(Meaning::Constant(known, _)) = earlier.map(|it| &self.scopes[it].meaning)
            && known.base == base
        {
            return known.base.clone();
        }
        for (value, &label) in (0..).zip(labels) {
            let meaning = Meaning::Constant(base.clone().into(), Some(ir::Expr::Integer(value)));
            if matches!(self.part, Part::Heading) && self.scopes.find(label.name).is_none() {
                self.scopes.declare_global(label, meaning);
            } else {
                self.scopes.declare(label, meaning, self.context);
            }
        }
        base
    }
}

fn base_of(keyword: Kind) -> Base {
    match keyword {
        Kind::Integer => Base::Integer,
        Kind::Real => Base::Real,
        Kind::Char => Base::Char,
        Kind::String => Base::String,
        Kind::Boolean => Base::Boolean,
        Kind::Semaphore => Base::Semaphore,
        Kind::Condition => Base::Condition,
        _ => Base::Unknown,
    }
}
