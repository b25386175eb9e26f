//! Nested scopes, as a checker uses them.

use std::ops::{Index, IndexMut};

use crate::{
    Context, Entry, FastMap, FastSet, Ident, Name, Names, Reference, Report, SharedError, Span,
    Table, Tables, Text, spelling, text,
};

/// One symbol of a [`Scopes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(u32);

/// A declared name. `T` is what the language knows about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol<T> {
    /// Its declaration.
    pub ident: Ident,
    /// What it stands for.
    pub meaning: T,
    scope: u32,
    /// The symbol of the same name that is visible again once this one's scope closes.
    hides: Option<SymbolId>,
}

impl<T> Symbol<T> {
    /// Whether it belongs to the outermost scope.
    pub fn is_global(&self) -> bool {
        self.scope == GLOBAL
    }
}

/// The number of the outermost scope.
const GLOBAL: u32 = 0;

#[derive(Clone, Debug)]
struct Scope {
    kind: &'static str,
    owner: Option<Name>,
    parent: Option<u32>,
    /// How many local symbols were visible when it opened.
    locals_before: usize,
}

/// The symbol tables of a program while it is checked.
///
/// A textbook keeps a stack of tables, and searches it from the top. Here one list holds what each
/// name means right now, so a look-up costs the same at any depth. A declaration remembers the
/// symbol that it hides, and closing its scope puts that one back.
#[derive(Clone, Debug)]
pub struct Scopes<T> {
    /// Every symbol declared so far. Those of closed scopes stay, for the `symbols` artefact.
    symbols: Vec<Symbol<T>>,
    scopes: Vec<Scope>,
    /// The innermost open scope, as an index into `scopes`.
    current: u32,
    /// What each name means right now, indexed by the number of the name.
    visible: Vec<Option<SymbolId>>,
    /// The symbols of the open scopes other than the global one, innermost last.
    locals: Vec<SymbolId>,
    /// The symbol of each mention, if [`Context::keeps_references`].
    references: Option<FastMap<Span, SymbolId>>,
    reported_undeclared: FastSet<Name>,
}

impl<T> Scopes<T> {
    /// Just the global scope.
    pub fn new(context: &Context) -> Self {
        Scopes {
            symbols: Vec::new(),
            scopes: vec![Scope { kind: "global", owner: None, parent: None, locals_before: 0 }],
            current: GLOBAL,
            visible: Vec::new(),
            locals: Vec::new(),
            references: context.keeps_references.then(FastMap::default),
            reported_undeclared: FastSet::default(),
        }
    }

    /// Opens a scope inside the current one. See [`Table`] for `kind` and `owner`.
    pub fn open(&mut self, kind: &'static str, owner: Option<Name>) {
        let parent = Some(self.current);
        let locals_before = self.locals.len();
        self.current = self.scopes.len() as u32;
        self.scopes.push(Scope { kind, owner, parent, locals_before });
    }

    /// Closes the current scope. Each of its names means again what it meant before.
    pub fn close(&mut self) {
        let scope = &self.scopes[self.current as usize];
        for id in self.locals.drain(scope.locals_before..).rev() {
            let symbol = &self.symbols[id.0 as usize];
            self.visible[symbol.ident.name.index()] = symbol.hides;
        }
        self.current = scope.parent.unwrap_or(GLOBAL);
    }

    /// Adds a symbol to the current scope. If the name is taken there, reports it and returns `None`.
    pub fn declare(&mut self, ident: Ident, meaning: T, context: &mut Context) -> Option<SymbolId> {
        let hides = self.find(ident.name);
        if let Some(earlier) = hides.filter(|&earlier| self[earlier].scope == self.current) {
            let fault = SharedError::Redeclared(context.quote(ident.span));
            let first = text!("first declared here", "la primera declaración está aquí");
            context.diagnostics.report(ident.span, fault).label(self[earlier].ident.span, first);
            self.note(ident.span, earlier);
            return None;
        }
        let id = self.add(Symbol { ident, meaning, scope: self.current, hides });
        if self.current != GLOBAL {
            self.locals.push(id);
        }
        Some(id)
    }

    /// Adds a symbol to the global scope from any depth. Its name must not be visible.
    pub fn declare_global(&mut self, ident: Ident, meaning: T) -> SymbolId {
        self.add(Symbol { ident, meaning, scope: GLOBAL, hides: None })
    }

    fn add(&mut self, symbol: Symbol<T>) -> SymbolId {
        let id = SymbolId(self.symbols.len() as u32);
        let name = symbol.ident.name.index();
        self.visible.resize(self.visible.len().max(name + 1), None);
        self.visible[name] = Some(id);
        self.note(symbol.ident.span, id);
        self.symbols.push(symbol);
        id
    }

    /// The visible symbol of that name.
    #[inline]
    pub fn find(&self, name: Name) -> Option<SymbolId> {
        self.visible.get(name.index()).copied().flatten()
    }

    /// Every symbol that is visible right now.
    #[doc(hidden)]
    pub fn visible(&self) -> impl Iterator<Item = &Symbol<T>> {
        self.visible.iter().flatten().map(|&id| &self[id])
    }

    /// Like [`Scopes::find`], and remembers the mention. Lowering knows only the mentions that were
    /// resolved or declared.
    #[inline]
    pub fn resolve(&mut self, ident: Ident) -> Option<SymbolId> {
        let id = self.find(ident.name)?;
        self.note(ident.span, id);
        Some(id)
    }

    /// Remembers that the name at `span` stands for `id`.
    #[inline]
    pub fn note(&mut self, span: Span, id: SymbolId) {
        if let Some(references) = &mut self.references {
            references.insert(span, id);
        }
    }

    /// The symbol that a mention was resolved to, when references are kept.
    pub fn symbol_at(&self, span: Span) -> Option<SymbolId> {
        self.references.as_ref()?.get(&span).copied()
    }

    /// Reports that `ident` is not declared, and suggests a visible name or one of `keywords`.
    /// One missing declaration is one mistake, so a name is reported only the first time.
    pub fn undeclared<'c>(
        &mut self,
        ident: Ident,
        keywords: &[&str],
        context: &'c mut Context,
    ) -> Report<'c> {
        if !self.reported_undeclared.insert(ident.name) {
            return Report::silent();
        }
        let fault = SharedError::Undeclared(context.quote(ident.span));
        let names = &context.names;
        context.diagnostics.report(ident.span, fault).help_with(|| {
            let word = names.text(ident.name);
            let visible = self.visible().map(|symbol| names.text(symbol.ident.name));
            let meant = spelling::closest(word, visible.chain(keywords.iter().copied()))
                .or_else(|| spelling::synonym(word, keywords.iter().copied()))?;
            Some(spelling::did_you_mean(word, meant))
        })
    }

    /// Reports that `ident`, which names `id`, `is` one thing where another is `expected`.
    pub fn misused<'c>(
        &self,
        ident: Ident,
        id: SymbolId,
        (is, expected): (Text, Text),
        context: &'c mut Context,
    ) -> Report<'c> {
        let fault = SharedError::WrongRole { name: context.quote(ident.span), is, expected };
        self.point_at(id, context.diagnostics.report(ident.span, fault))
    }

    /// Tells whether a call passes as many arguments as `function` takes, and reports it if not.
    #[inline]
    pub fn count_arguments(
        &self,
        function: Ident,
        (takes, given): (usize, usize),
        context: &mut Context,
    ) -> bool {
        if takes != given {
            let fault =
                SharedError::ArgumentCount { name: context.quote(function.span), takes, given };
            self.point_at_name(function, context.diagnostics.report(function.span, fault));
        }
        takes == given
    }

    /// Reports that the call at `span` is used as a value, which `function` does not return.
    pub fn no_value(&self, function: Ident, span: Span, context: &mut Context) {
        let fault = SharedError::NoValue(context.quote(function.span));
        self.point_at_name(function, context.diagnostics.report(span, fault));
    }

    fn point_at_name(&self, ident: Ident, report: Report) {
        if let Some(id) = self.find(ident.name) {
            self.point_at(id, report);
        }
    }

    /// Adds the declaration of `id` to a diagnostic.
    pub fn point_at<'r>(&self, id: SymbolId, report: Report<'r>) -> Report<'r> {
        report.declared_at(self[id].ident.span)
    }

    /// The tables as an artefact. `describe` gives a symbol's attributes.
    pub fn tables(&self, names: &Names, describe: impl Fn(&T) -> Entry) -> Tables {
        let table = |scope: &Scope| {
            let owner = scope.owner.map(|name| names.text(name).to_owned());
            Table::new(scope.kind, owner, scope.parent.map(|parent| parent as usize))
        };
        let mut tables: Vec<Table> = self.scopes.iter().map(table).collect();
        // For each symbol, this holds the number of its table and its row there.
        let mut places = Vec::with_capacity(self.symbols.len());
        for symbol in &self.symbols {
            let entries = &mut tables[symbol.scope as usize].entries;
            places.push((symbol.scope as usize, entries.len()));
            let name = names.text(symbol.ident.name);
            entries.push(describe(&symbol.meaning).named(name, symbol.ident.span));
        }
        let reference = |(&span, id): (&Span, &SymbolId)| {
            let (table, entry) = places[id.0 as usize];
            Reference { span, table, entry }
        };
        let mut references: Vec<_> = self.references.iter().flatten().map(reference).collect();
        references.sort_by_key(|reference| reference.span);
        Tables { tables, references }
    }
}

impl<T> Index<SymbolId> for Scopes<T> {
    type Output = Symbol<T>;

    fn index(&self, id: SymbolId) -> &Symbol<T> {
        &self.symbols[id.0 as usize]
    }
}

impl<T> IndexMut<SymbolId> for Scopes<T> {
    fn index_mut(&mut self, id: SymbolId) -> &mut Symbol<T> {
        &mut self.symbols[id.0 as usize]
    }
}
