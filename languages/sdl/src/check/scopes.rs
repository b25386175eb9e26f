//! The hierarchy of units, and how a name is found in it.

use std::ops::{Index, IndexMut};

use indexmap::IndexMap;
use pl1_core::{SharedError, Span, Text, spelling};

use super::Checker;
use crate::ast::Path;
use crate::lexer::Kind;
use crate::model::{SortId, SynonymId, UnitId};

/// A name, whatever its letter case.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key(String);

impl Key {
    pub(super) fn of(name: &str) -> Key {
        Key(if name.starts_with('\'') { name.into() } else { name.to_ascii_lowercase() })
    }
}

/// Things of different classes may share a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Class {
    Block,
    Process,
    Procedure,
    Signal,
    SignalList,
    Link,
    Sort,
    Synonym,
    Variable,
    State,
    Label,
}

impl Class {
    const ALL: [Class; 11] = {
        use Class::*;
        [Variable, Synonym, Signal, Sort, State, Label, Procedure, Process, Block, SignalList, Link]
    };

    pub(super) fn of_unit(kind: Kind) -> Class {
        match kind {
            Kind::PROCESS | Kind::ENVIRONMENT => Class::Process,
            Kind::PROCEDURE => Class::Procedure,
            _ => Class::Block,
        }
    }

    pub(super) fn noun(self) -> Text {
        match self {
            Class::Block => Text::new("a block", "un bloque"),
            Class::Process => Text::new("a process", "un proceso"),
            Class::Procedure => Text::new("a procedure", "un procedimiento"),
            Class::Signal => Text::new("a signal", "una señal"),
            Class::SignalList => Text::new("a signal list", "una lista de señales"),
            Class::Link => Text::new("a channel or route", "un canal o una ruta"),
            Class::Sort => Text::new("a sort", "un tipo"),
            Class::Synonym => Text::new("a synonym", "un sinónimo"),
            Class::Variable => Text::new("a variable", "una variable"),
            Class::State => Text::new("a state", "un estado"),
            Class::Label => Text::new("a label", "una etiqueta"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub(super) span: Span,
    /// Its place in the table of its class. For a unit, that of its scope.
    pub(super) index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ScopeId(pub(super) usize);

impl ScopeId {
    pub(super) const PREDEFINED: ScopeId = ScopeId(0);
    pub(super) const SYSTEM: ScopeId = ScopeId(1);
}

pub(super) struct Scope {
    pub(super) kind: Kind,
    pub(super) name: Span,
    pub(super) parent: Option<ScopeId>,
    pub(super) unit: Option<UnitId>,
    pub(super) symbols: IndexMap<(Class, Key), Symbol>,
    /// Several sorts may have a literal of one name.
    pub(super) literals: IndexMap<Key, IndexMap<SortId, Symbol>>,
}

#[derive(Default)]
pub(crate) struct Scopes {
    pub(super) all: Vec<Scope>,
    /// Each mention, with its scope and its place among the symbols there.
    pub(super) references: Vec<(Span, ScopeId, usize)>,
    /// The synonyms in the order in which they are written.
    pub(super) synonyms: Vec<Option<SynonymId>>,
}

impl Scopes {
    pub(super) fn open(&mut self, kind: Kind, name: Span, parent: Option<ScopeId>) -> ScopeId {
        self.all.push(Scope {
            kind,
            name,
            parent,
            unit: None,
            symbols: IndexMap::new(),
            literals: IndexMap::new(),
        });
        ScopeId(self.all.len() - 1)
    }

    /// `scope` and those around it, innermost first.
    pub(super) fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }
}

impl Index<ScopeId> for Scopes {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.all[id.0]
    }
}

impl IndexMut<ScopeId> for Scopes {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.all[id.0]
    }
}

impl Checker<'_, '_> {
    pub(super) fn declare(&mut self, class: Class, span: Span, index: usize) {
        let key = (class, self.key(span));
        let symbols = &mut self.scopes[self.scope].symbols;
        match symbols.get(&key).copied() {
            Some(earlier) => self.redeclared(span, earlier.span),
            None => {
                let entry = symbols.insert_full(key, Symbol { span, index }).0;
                self.mention(span, self.scope, entry);
            }
        }
    }

    pub(super) fn redeclared(&mut self, span: Span, earlier: Span) {
        self.report(span, SharedError::Redeclared(self.quote(span))).declared_at(earlier);
    }

    fn mention(&mut self, span: Span, scope: ScopeId, entry: usize) {
        if self.context.keeps_references && scope != ScopeId::PREDEFINED {
            self.scopes.references.push((span, scope, entry));
        }
    }

    pub(super) fn is_named(&self, scope: ScopeId, (kind, name): (Kind, Span)) -> bool {
        self.scopes[scope].kind == kind
            && self.text(self.scopes[scope].name).eq_ignore_ascii_case(self.text(name))
    }

    /// The unit that `qualifiers` lead to, or the one among them that names nothing.
    pub(super) fn qualified(&self, qualifiers: &[(Kind, Span)]) -> Result<ScopeId, Span> {
        let inside = |scope: ScopeId, (kind, name): (Kind, Span)| {
            let symbol = self.scopes[scope].symbols.get(&(Class::of_unit(kind), self.key(name)))?;
            Some(ScopeId(symbol.index)).filter(|&inner| self.is_named(inner, (kind, name)))
        };
        let Some((&first, rest)) = qualifiers.split_first() else { return Ok(self.scope) };
        let start = self
            .scopes
            .outwards(self.scope)
            .find_map(|scope| inside(scope, first))
            .ok_or(first.1)?;
        rest.iter().try_fold(start, |scope, &next| inside(scope, next).ok_or(next.1))
    }

    /// The scopes in which a name of `class` with these `qualifiers` may be, nearest first.
    pub(super) fn sight(&self, class: Class, qualifiers: &[(Kind, Span)]) -> Vec<ScopeId> {
        match self.qualified(qualifiers) {
            Ok(scope) if !qualifiers.is_empty() || matches!(class, Class::State | Class::Label) => {
                // What is predefined counts as the system's.
                std::iter::once(scope)
                    .chain((scope == ScopeId::SYSTEM).then_some(ScopeId::PREDEFINED))
                    .collect()
            }
            Ok(scope) => self.scopes.outwards(scope).collect(),
            Err(_) => Vec::new(),
        }
    }

    /// The nearest thing of that name in any of `classes`.
    pub(super) fn find(&mut self, classes: &[Class], path: &Path) -> Option<(Class, Symbol)> {
        let mut key = (classes[0], self.key(path.name));
        for scope in self.sight(classes[0], &path.qualifiers) {
            for &class in classes {
                key.0 = class;
                // No qualifier reaches these from outside their unit.
                let is_private = matches!(class, Class::Variable | Class::Procedure);
                let Some((entry, _, &symbol)) = self.scopes[scope].symbols.get_full(&key) else {
                    continue;
                };
                if !is_private || self.scopes.outwards(self.scope).any(|outer| outer == scope) {
                    self.mention(path.name, scope, entry);
                    return Some((class, symbol));
                }
            }
        }
        None
    }

    /// The index of what `path` names, or an error.
    pub(super) fn resolve(&mut self, class: Class, path: &Path) -> Option<usize> {
        let found = self.find(&[class], path);
        if found.is_none() {
            self.not_found(class, path);
        }
        found.map(|(_, symbol)| symbol.index)
    }

    pub(super) fn resolve_name(&mut self, class: Class, name: Span) -> Option<usize> {
        self.resolve(class, &Path { qualifiers: Vec::new(), name })
    }

    pub(super) fn not_found(&mut self, class: Class, path: &Path) {
        let name = self.qualified(&path.qualifiers).err().unwrap_or(path.name);
        if !self.undeclared.insert((class, self.key(name))) {
            return;
        }
        if let Some((other, symbol)) =
            Class::ALL.iter().find_map(|&other| self.find(&[other], path))
        {
            let fault = SharedError::WrongRole {
                name: self.quote(name),
                is: other.noun(),
                expected: class.noun(),
            };
            let report = self.report(name, fault).help_with(|| {
                (other == Class::Process && class == Class::Variable).then_some(Text::new(
                    "an instance is named by a PId, such as `SENDER`; with no `TO`, a signal follows the routes",
                    "una instancia se nombra con un PId, como `SENDER`; sin `TO`, una señal sigue las rutas",
                ))
            });
            if !symbol.span.range().is_empty() {
                report.declared_at(symbol.span);
            }
            return;
        }
        let (sight, source) = (self.sight(class, &path.qualifiers), self.context.source);
        let scopes = sight.iter().map(|&scope| &self.scopes[scope]);
        let is_value = class == Class::Variable;
        let known = scopes.flat_map(|scope| {
            let symbols = scope
                .symbols
                .iter()
                .filter(|((own, _), _)| *own == class || (is_value && *own == Class::Synonym));
            let literals = scope
                .literals
                .iter()
                .filter(|_| is_value)
                .filter_map(|(key, sorts)| Some((key, sorts.first()?.1)));
            let spelling = |(key, symbol): (&'_ Key, &Symbol)| match source.slice(symbol.span) {
                "" => key.0.clone(),
                written => written.to_owned(),
            };
            symbols.map(|((_, key), symbol)| (key, symbol)).chain(literals).map(spelling)
        });
        let noun = class.noun();
        let suggest = || {
            let known: Vec<String> = known.collect();
            spelling::suggest(source.slice(name), known.iter().map(String::as_str))
        };
        let report = self
            .context
            .diagnostics
            .report(name, SharedError::Undeclared(Text::code(source.slice(name))));
        report
            .help_with(suggest)
            .or_help(pl1_core::text!("{noun} is needed here", "aquí hace falta {noun}"));
    }
}
