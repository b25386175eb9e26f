//! The checks on names and types.
//!
//! A call of something undefined is no error, so a procedure must not pass for undefined because it
//! is declared further down. All headings are therefore read first, then monitors, then other bodies.

mod builtins;
mod calls;
mod constants;
mod declarations;
mod expressions;
mod statements;
mod types;

use std::collections::{HashMap, HashSet};

use pl1_core::ir::Signalling;
use pl1_core::{Context, Ident, Name, Parameters, Report, Scopes, Span, SymbolId, Text, text};

use self::constants::Sizes;
pub(super) use self::constants::{literal, operator};
pub(super) use self::types::{Base, Bounds, Meaning, Parameter, Signature, Type, length};
use super::ast::{Ast, Item, Program};
use super::errors::ScdError;

/// What lowering needs to know.
pub(super) struct Checked {
    pub(super) scopes: Scopes<Meaning>,
    /// The type of each value that is printed, or that something undefined gives, by its place.
    pub(super) bases: HashMap<Span, Base>,
    /// The first mention of each undefined procedure that is forked or joined.
    pub(super) undefined_threads: Vec<Ident>,
}

/// What the code being checked is part of.
#[derive(Clone, Default)]
enum Part {
    /// The declarations of a program or a monitor, which come before anything can be called.
    #[default]
    Heading,
    /// A process, the main block or a monitor's block.
    Body,
    Subprogram {
        result: Option<Type>,
    },
    Branch,
    Invariant,
}

struct Checker<'c, 'a> {
    ast: &'c Ast,
    context: &'c mut Context<'a>,
    scopes: Scopes<Meaning>,
    bases: HashMap<Span, Base>,
    /// The values of `--set`, and the names among them that have been used.
    settings: &'c [(String, i32)],
    used_settings: HashSet<&'c str>,
    sizes: Sizes,
    /// The monitors that have a subprogram of each name.
    providers: HashMap<Name, Vec<Ident>>,
    undefined: HashSet<Name>,
    undefined_threads: Vec<Ident>,
    signalling: Signalling,
    part: Part,
    monitor: Option<SymbolId>,
    has_returned: bool,
}

pub(super) fn program(
    ast: &Ast,
    program: &Program,
    parameters: &Parameters,
    context: &mut Context,
) -> Checked {
    let mut checker = Checker {
        ast,
        scopes: Scopes::new(context),
        context,
        bases: HashMap::new(),
        settings: &parameters.constants,
        used_settings: HashSet::new(),
        sizes: Sizes::default(),
        providers: HashMap::new(),
        undefined: HashSet::new(),
        undefined_threads: Vec::new(),
        signalling: parameters.signalling,
        part: Part::Heading,
        monitor: None,
        has_returned: false,
    };
    let items = &ast[program.items];
    let symbols: Vec<Option<SymbolId>> = items.iter().map(|item| checker.heading(item)).collect();
    for (item, &symbol) in items.iter().zip(&symbols) {
        if let Item::Monitor(monitor) = item {
            checker.monitor(monitor, symbol);
        }
    }
    for (item, &symbol) in items.iter().zip(&symbols) {
        checker.body(item, symbol);
    }
    if let Some(invariant) = program.invariant {
        checker.part = Part::Invariant;
        checker.expect(invariant, &Base::Boolean.into());
    }
    checker.check_sizes();
    checker.check_settings();
    Checked {
        scopes: checker.scopes,
        bases: checker.bases,
        undefined_threads: checker.undefined_threads,
    }
}

impl Checker<'_, '_> {
    /// The symbol of a name, which may be a constant that only `--set` declares.
    fn find(&mut self, name: Ident) -> Option<SymbolId> {
        self.scopes.resolve(name).or_else(|| {
            let value = self.setting(name)?;
            Some(self.scopes.declare_global(name, value))
        })
    }

    /// Like [`Checker::find`], and reports a name that is not declared.
    fn resolve(&mut self, name: Ident) -> Option<SymbolId> {
        self.find(name).or_else(|| {
            let word = self.context.source.slice(name.span);
            let is_a_size = self.sizes.is_wanted || !word.contains(char::is_lowercase);
            let help = if is_a_size {
                text!(
                    "if the exercise gives its value, write `const {word} = 3;` first, or add `--set {word}=3`",
                    "si el enunciado da su valor, escribe antes `const {word} = 3;`, o añade `--set {word}=3`"
                )
            } else {
                text!(
                    "a variable is declared with `var`, and those of a process or a monitor are seen only inside it",
                    "una variable se declara con `var`, y las de un proceso o un monitor solo se ven dentro de él"
                )
            };
            let report = self.scopes.undeclared(name, &["true", "false"], self.context);
            if is_a_size { report.help(help) } else { report.or_help(help) };
            None
        })
    }

    /// Reports that `name` is not the `expected` kind of thing.
    fn misused(&mut self, name: Ident, symbol: SymbolId, expected: Text) -> Report<'_> {
        let is = self.scopes[symbol].meaning.describe();
        self.scopes.misused(name, symbol, (is, expected), self.context)
    }

    fn report(&mut self, span: Span, fault: ScdError) -> Report<'_> {
        self.context.diagnostics.report(span, fault)
    }

    /// Tells whether there are as many of `what` as it `takes`, and reports it if not.
    fn count(&mut self, span: Span, what: Text, takes: usize, given: usize) -> bool {
        if takes != given {
            self.report(span, ScdError::WrongCount { what, takes, given });
        }
        takes == given
    }
}
