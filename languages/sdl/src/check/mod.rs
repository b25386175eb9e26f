//! The checker. Definitions may come in any order, so it names everything first and then makes
//! one pass for each kind of thing, each standing on the ones before.

mod actions;
mod collect;
mod data;
mod expressions;
mod functions;
mod operators;
mod paths;
mod predefined;
mod scopes;
mod selections;
mod states;
mod tables;
mod unset;

use std::collections::{HashMap, HashSet};

use pl1_core::{Context, Fault, List, Report, SharedError, Span, Text};

use self::paths::Network;
pub(crate) use self::scopes::Scopes;
use self::scopes::{Class, Key, ScopeId};
use crate::ast::{self, Ast, Definition};
use crate::errors::{Limit, SdlError};
use crate::model::{Sharing, SignalId, SortId, SynonymId, System, UnitId, VariableId};

/// A definition that is worked out when it is first needed.
#[derive(Clone, Copy)]
enum Lazy<W, T> {
    Waiting(ScopeId, W),
    UnderWay,
    Done(T),
}

struct Checker<'a, 'c> {
    ast: &'a Ast,
    context: &'a mut Context<'c>,
    system: System,
    scopes: Scopes,
    /// Where names are looked up.
    scope: ScopeId,
    /// Every definition but the units, with its scope.
    definitions: Vec<(ScopeId, &'a Definition)>,
    bodies: Vec<(ScopeId, &'a ast::Unit, ast::Instances)>,
    sorts: Vec<Lazy<&'a ast::SortDefinition, data::Measure>>,
    synonyms: Vec<Lazy<&'a ast::Synonym, SynonymId>>,
    lists: Vec<Lazy<&'a [ast::Member], Vec<SignalId>>>,
    /// The declaration of each variable.
    groups: Vec<(ScopeId, &'a ast::Group)>,
    /// The variables that are exported or revealed.
    shared: HashMap<Key, Vec<VariableId>>,
    /// What each name that a process lists as `VIEWED` or `IMPORTED` stands for.
    remote: HashMap<(ScopeId, Sharing, Key), Vec<VariableId>>,
    fields: HashMap<(SortId, Key), usize>,
    /// The first sort of strings of each item.
    strings: HashMap<SortId, SortId>,
    network: Network,
    uses: unset::Uses,
    undeclared: HashSet<(Class, Key)>,
    exceeded: HashSet<Limit>,
    needs_constant: bool,
    /// Whether an expression has read something that other instances, or time, can change.
    has_watched: bool,
    open_definitions: usize,
    open_operators: usize,
    cells: usize,
}

pub(crate) fn specification(
    ast: &Ast,
    definitions: List<Definition>,
    context: &mut Context,
) -> (System, Scopes) {
    let mut checker = Checker {
        ast,
        context,
        system: System::default(),
        scopes: Scopes::default(),
        scope: ScopeId::PREDEFINED,
        definitions: Vec::new(),
        bodies: Vec::new(),
        sorts: Vec::new(),
        synonyms: Vec::new(),
        lists: Vec::new(),
        groups: Vec::new(),
        shared: HashMap::new(),
        remote: HashMap::new(),
        fields: HashMap::new(),
        strings: HashMap::new(),
        network: Network::default(),
        uses: unset::Uses::default(),
        undeclared: HashSet::new(),
        exceeded: HashSet::new(),
        needs_constant: false,
        has_watched: false,
        open_definitions: 0,
        open_operators: 0,
        cells: 0,
    };
    checker.predefine();
    // Whatever an untranslated construct defines would seem undeclared.
    if checker.collect(&ast[definitions]).is_whole() {
        checker.data();
        checker.paths();
        checker.bodies();
        checker.deliver();
        checker.warn_of_unset_variables();
    }
    (checker.system, checker.scopes)
}

impl<'c> Checker<'_, 'c> {
    fn text(&self, span: Span) -> &'c str {
        self.context.source.slice(span)
    }

    fn key(&self, span: Span) -> Key {
        Key::of(self.text(span))
    }

    fn quote(&self, span: Span) -> Text {
        self.context.quote(span)
    }

    fn sort_name(&self, sort: SortId) -> Text {
        Text::code(&self.system[sort].name)
    }

    fn report(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        self.context.diagnostics.report(span, fault)
    }

    /// The process or procedure whose names are in sight.
    fn unit(&self) -> UnitId {
        self.scopes[self.scope].unit.unwrap_or_default()
    }

    fn check_end_name(&mut self, own: Span, end: Option<Span>) {
        if let Some(end) = end.filter(|&end| self.key(end) != self.key(own)) {
            self.report(end, SdlError::WrongEndName(self.quote(own))).declared_at(own);
        }
    }

    /// Whether `name` is given as many arguments as it takes.
    fn check_count(&mut self, name: Span, takes: usize, given: usize) -> bool {
        if takes != given {
            self.report(name, SharedError::ArgumentCount { name: self.quote(name), takes, given });
        }
        takes == given
    }

    /// Reports each limit once, however much lies past it.
    fn exceed(&mut self, span: Span, limit: Limit) {
        if self.exceeded.insert(limit) {
            self.report(span, SdlError::TooLarge(limit));
        }
    }

    /// Whether there is room for `count` more cells. A short text can ask for very many.
    fn afford(&mut self, count: usize, span: Span) -> bool {
        self.cells += count;
        let has_room = self.cells <= Limit::Cells as usize;
        if !has_room {
            self.exceed(span, Limit::Cells);
        }
        has_room
    }

    /// Works out, in its own `scope`, a definition that the name at `span` needs.
    fn detour<T>(
        &mut self,
        scope: ScopeId,
        span: Span,
        work: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.open_definitions >= Limit::Definitions as usize {
            self.exceed(span, Limit::Definitions);
            return None;
        }
        let outer = std::mem::replace(&mut self.scope, scope);
        self.open_definitions += 1;
        let result = work(self);
        self.open_definitions -= 1;
        self.scope = outer;
        Some(result)
    }

    fn circular<T>(&mut self, name: Span) -> Option<T> {
        self.report(name, SdlError::Circular(self.quote(name)));
        None
    }
}
