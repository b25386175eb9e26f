//! A checked system: every name is resolved, and every value has its sort.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use pl1_core::Span;

use crate::lexer::Kind;

/// Defines [`System`] as one table for each kind of thing, indexed by an id of its own type.
macro_rules! system {
    ($($table:ident[$id:ident]: $item:ty,)*) => {
        #[derive(Default)]
        pub(crate) struct System { $(pub(crate) $table: Vec<$item>,)* }
        $(
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub(crate) struct $id(pub(crate) usize);

            impl Index<$id> for System {
                type Output = $item;
                fn index(&self, id: $id) -> &$item { &self.$table[id.0] }
            }

            impl IndexMut<$id> for System {
                fn index_mut(&mut self, id: $id) -> &mut $item { &mut self.$table[id.0] }
            }

            impl $id {
                pub(crate) fn add(system: &mut System, item: $item) -> $id {
                    system.$table.push(item);
                    $id(system.$table.len() - 1)
                }
            }
        )*
    };
}

system! {
    sorts[SortId]: Sort,
    // Each stands after those that its value names.
    synonyms[SynonymId]: Synonym,
    signals[SignalId]: Signal,
    variables[VariableId]: Variable,
    units[UnitId]: Unit,
    deliveries[DeliveryId]: Vec<Receiver>,
}

impl SortId {
    /// The sort of a wrong expression, which fits anywhere.
    pub(crate) const UNKNOWN: SortId = SortId(0);
    pub(crate) const BOOLEAN: SortId = SortId(1);
    pub(crate) const INTEGER: SortId = SortId(2);
    pub(crate) const REAL: SortId = SortId(3);
    pub(crate) const TIME: SortId = SortId(4);
    pub(crate) const DURATION: SortId = SortId(5);
    pub(crate) const CHARACTER: SortId = SortId(6);
    pub(crate) const PID: SortId = SortId(7);
    pub(crate) const CHARSTRING: SortId = SortId(8);
}

impl System {
    /// The sort under any syntypes.
    pub(crate) fn base(&self, mut sort: SortId) -> SortId {
        while let Shape::Syntype(parent) = self[sort].shape {
            sort = parent;
        }
        sort
    }

    pub(crate) fn shape(&self, sort: SortId) -> &Shape {
        &self[self.base(sort)].shape
    }
}

#[derive(Default)]
pub(crate) struct Sort {
    pub(crate) name: String,
    pub(crate) shape: Shape,
    pub(crate) default: Option<Value>,
    pub(crate) constants: Vec<Range>,
}

#[derive(Default)]
pub(crate) enum Shape {
    #[default]
    Unknown,
    Boolean,
    Integer,
    /// Real, Time and Duration.
    Real,
    Character,
    PId,
    Literals(Vec<String>),
    Struct(Vec<(String, SortId)>),
    String(SortId),
    Powerset(SortId),
    Array {
        index: SortId,
        item: SortId,
    },
    Syntype(SortId),
}

impl Shape {
    /// The sorts that it is made of.
    pub(crate) fn parts(&self) -> Vec<SortId> {
        match *self {
            Shape::Struct(ref fields) => fields.iter().map(|&(_, sort)| sort).collect(),
            Shape::String(part) | Shape::Powerset(part) | Shape::Syntype(part) => vec![part],
            Shape::Array { index, item } => vec![index, item],
            _ => Vec::new(),
        }
    }
}

pub(crate) struct Synonym {
    pub(crate) name: String,
    pub(crate) sort: SortId,
    pub(crate) value: Value,
    /// Its value, if that is an Integer known before the run.
    pub(crate) folded: Option<i64>,
}

pub(crate) struct Signal {
    pub(crate) name: String,
    pub(crate) sorts: Vec<SortId>,
    pub(crate) is_timer: bool,
}

#[derive(Default)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) sort: SortId,
    pub(crate) unit: UnitId,
    pub(crate) initial: Option<Value>,
    pub(crate) is_in_out: bool,
    pub(crate) is_exported: bool,
    pub(crate) is_revealed: bool,
}

/// A process, a procedure or the environment.
#[derive(Default)]
pub(crate) struct Unit {
    pub(crate) name: String,
    /// The unit that a procedure is defined in.
    pub(crate) outer: Option<UnitId>,
    pub(crate) initial: i64,
    pub(crate) most: i64,
    /// The parameters come first.
    pub(crate) variables: Vec<VariableId>,
    pub(crate) parameters: usize,
    pub(crate) states: Vec<State>,
    /// START is the first.
    pub(crate) transitions: Vec<Transition>,
    /// Whether a condition can change while the unit stands still.
    pub(crate) watches: bool,
}

impl Unit {
    /// Whether one of its own variables is a parameter.
    pub(crate) fn has_parameter(&self, variable: VariableId) -> bool {
        self.variables[..self.parameters].last().is_some_and(|&last| variable <= last)
    }
}

/// One row of the behaviour table.
#[derive(Default)]
pub(crate) struct State {
    pub(crate) name: String,
    /// `None` stands for `*`.
    pub(crate) rules: BTreeMap<Option<SignalId>, Rule>,
    /// Transitions that no signal starts, with their priorities.
    pub(crate) continuous: Vec<(i64, usize)>,
    pub(crate) spontaneous: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub(crate) span: Span,
    pub(crate) reaction: Reaction,
}

#[derive(Clone, Copy)]
pub(crate) enum Reaction {
    Input { transition: usize, is_priority: bool },
    Save,
}

#[derive(Default)]
pub(crate) struct Transition {
    pub(crate) span: Span,
    pub(crate) condition: Option<Value>,
    /// Where the arguments of each of its signals go.
    pub(crate) stimuli: Vec<(SignalId, Arguments)>,
    pub(crate) actions: Vec<Action>,
}

/// Any of them may be left out.
pub(crate) type Arguments = Vec<Option<Value>>;

pub(crate) struct Action {
    pub(crate) label: Option<usize>,
    pub(crate) kind: ActionKind,
    pub(crate) span: Span,
}

pub(crate) enum ActionKind {
    Assign {
        place: Value,
        value: Value,
    },
    Output {
        signal: SignalId,
        arguments: Arguments,
        to: Option<Value>,
        delivery: DeliveryId,
        is_priority: bool,
    },
    Create(UnitId, Arguments),
    Call(UnitId, Arguments),
    Export(VariableId),
    Set(Value, SignalId, Arguments),
    Reset(SignalId, Arguments),
    /// With no question, any answer is taken.
    Decision {
        question: Option<Value>,
        answers: Vec<(Vec<Range>, Vec<Action>)>,
        otherwise: Option<Vec<Action>>,
    },
    Read(Value),
    Write {
        value: Value,
        ends_line: bool,
    },
    Join(usize),
    NextState(Option<usize>),
    Return,
    Stop,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Receiver {
    Unit(UnitId),
    /// The environment, where the specification does not model it.
    Outside,
}

/// Comparisons that must all hold.
pub(crate) type Range = Vec<(Kind, Value)>;

#[derive(Clone)]
pub(crate) struct Value {
    pub(crate) kind: ValueKind,
    pub(crate) sort: SortId,
    pub(crate) span: Span,
    /// Made of numbers alone, so that it can also be a Real, a Time or a Duration.
    pub(crate) is_numeral: bool,
}

#[derive(Clone)]
pub(crate) enum ValueKind {
    /// Also a Boolean, a Character, `Null` or a literal, by its number.
    Integer(i64),
    Real(f64),
    Text(String),
    Empty,
    Synonym(SynonymId),
    Variable(VariableId),
    Field(Box<Value>, usize),
    Element(Box<[Value; 2]>),
    /// `NOW`, `SELF`, `SENDER`, `PARENT` or `OFFSPRING`.
    Own(Kind),
    Apply(Function, Vec<Value>),
    Chain(Box<Value>, Vec<Step>),
    Conditional(Box<[Value; 3]>),
    Struct(Vec<Value>),
    /// An array with this value at every index.
    Filled(Box<Value>),
    Any,
    Active(SignalId, Arguments),
    /// Whichever of these variables the instance has.
    Remote {
        sharing: Sharing,
        variables: Vec<VariableId>,
        instance: Option<Box<Value>>,
    },
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Sharing {
    Revealed,
    Exported,
}

impl Sharing {
    pub(crate) fn of(keyword: Kind) -> Sharing {
        if matches!(keyword, Kind::VIEW | Kind::VIEWED) {
            Sharing::Revealed
        } else {
            Sharing::Exported
        }
    }
}

/// One operator of a chain, with its right operand.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) operator: Kind,
    pub(crate) operand: Value,
    pub(crate) result: SortId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Function {
    Negate,
    Not,
    Float,
    Fix,
    CastTime,
    CastDuration,
    Num,
    Chr,
    MkString,
    Length,
    First,
    Last,
    SubString,
    Incl,
    Del,
}

impl Value {
    pub(crate) fn new(kind: ValueKind, sort: SortId, span: Span) -> Value {
        Value { kind, sort, span, is_numeral: false }
    }

    pub(crate) fn error(span: Span) -> Value {
        Value::new(ValueKind::Error, SortId::UNKNOWN, span)
    }
}
