//! The variables of a machine, with their values as its program would write them.

use std::borrow::Cow;
use std::fmt;
use std::ops::RangeInclusive;

use pl1_core::ir::{Scalar, Type, Variable};
use pl1_core::{Text, text};

use super::{Cell, Machine};
use crate::bytecode::{Home, UNBOUND};
use crate::real;

/// How many elements of an array are shown.
const MOST_ELEMENTS: usize = 16;

/// The value of a variable.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Boolean(bool),
    Integer(i32),
    /// A key that puts reals in order, and how it is printed.
    Real(i32, String),
    Character(char),
    Text(String),
    /// A value of an enumeration, with its name.
    Label(i32, String),
    List(Vec<Value>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Boolean(value) => write!(f, "{value}"),
            Value::Integer(value) => write!(f, "{value}"),
            Value::Real(_, shown) | Value::Label(_, shown) => f.write_str(shown),
            Value::Character(value) => write!(f, "{value:?}"),
            Value::Text(value) => write!(f, "{value:?}"),
            Value::List(values) => {
                let shown = values.iter().take(MOST_ELEMENTS).map(Value::to_string);
                let rest = (values.len() > MOST_ELEMENTS).then(|| "...".into());
                write!(f, "[{}]", shown.chain(rest).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// Where a variable's value is right now.
#[derive(Clone, Copy)]
enum Spot {
    Word(i32),
    Cell(Cell),
    Array(i32),
}

impl Machine<'_> {
    /// The variables of a thread's current call, or with `None` the globals, each with its value.
    /// A call's variables include those of enclosing functions that it uses.
    pub fn variables(&self, thread: Option<usize>) -> Vec<(String, String)> {
        let values = self.values(thread, MOST_ELEMENTS + 1);
        values.map(|(name, value)| (name.to_owned(), value.to_string())).collect()
    }

    /// Like [`Machine::variables`], with up to `most` elements in each row of an array.
    pub(crate) fn values(
        &self,
        thread: Option<usize>,
        most: usize,
    ) -> impl Iterator<Item = (&str, Value)> {
        self.data(thread).map(move |(variable, words)| {
            let value = match (variable.data_type, &variable.bounds[..]) {
                (Type::Array(_), bounds) => {
                    self.rows(variable, &words, bounds.get(1..).unwrap_or_default(), most)
                }
                _ => self.element_value(variable, words.first().copied().unwrap_or_default()),
            };
            (variable.name.as_str(), value)
        })
    }

    /// The named variables other than locks and conditions, each with its words.
    pub(crate) fn data(
        &self,
        thread: Option<usize>,
    ) -> impl Iterator<Item = (&Variable, Cow<'_, [i32]>)> {
        let is_data = |it: &Variable| !it.name.is_empty() && scalar_of(it) != Scalar::Queue;
        self.spots(thread).filter(move |(it, _)| is_data(it)).filter_map(|(variable, spot)| {
            let array = |handle: i32| self.memory.arrays.get(handle as usize);
            let words = match spot {
                Spot::Word(word) => vec![word].into(),
                Spot::Cell(cell) => array(cell.array)?.get(cell.index as usize..)?.get(..1)?.into(),
                Spot::Array(handle) => array(handle)?.into(),
            };
            Some((variable, words))
        })
    }

    fn spots(&self, thread: Option<usize>) -> impl Iterator<Item = (&Variable, Spot)> {
        let thread = thread.map(|number| &self.threads[number]);
        self.program.homes.iter().filter_map(move |(variable, home, life)| {
            let variable = &self.program.variables[*variable];
            let alive = thread.filter(|it| life.contains(&it.pc));
            let register = |register| {
                alive.and_then(|it| it.stack.get((it.base + register) as usize)).copied()
            };
            let (word, index) = match *home {
                Home::Global { .. } if thread.is_some() => return None,
                Home::Global { global, is_boxed } => {
                    (self.memory.globals[global as usize], is_boxed.then_some(0))
                }
                Home::Local { register: it, is_boxed } => (register(it)?, is_boxed.then_some(0)),
                Home::Reference { cell } => (register(cell)?, Some(register(cell + 1)?)),
                Home::Enclosing { binding, is_boxed } => {
                    let handle =
                        *alive?.bindings.get(binding as usize).filter(|&&it| it != UNBOUND)?;
                    (handle, is_boxed.then_some(0))
                }
            };
            let spot = match (variable.data_type, index) {
                (Type::Array(_), _) => Spot::Array(word),
                (Type::Scalar(_), None) => Spot::Word(word),
                (_, index) => Spot::Cell(Cell { array: word, index: index.unwrap_or(0) }),
            };
            Some((variable, spot))
        })
    }

    /// An array whose rows have the dimensions `inner`.
    fn rows(
        &self,
        variable: &Variable,
        words: &[i32],
        inner: &[RangeInclusive<i32>],
        most: usize,
    ) -> Value {
        let row_length = inner.iter().map(|it| it.size_hint().0).product::<usize>().max(1);
        let row = |row: &[i32]| match inner {
            [] => self.element_value(variable, row[0]),
            [_, rest @ ..] => self.rows(variable, row, rest, most),
        };
        Value::List(words.chunks(row_length).take(most).map(row).collect())
    }

    fn element_value(&self, variable: &Variable, word: i32) -> Value {
        match variable.labels.get(word as usize) {
            Some(label) => Value::Label(word, label.clone()),
            None => self.scalar_value(scalar_of(variable), word),
        }
    }

    pub(super) fn scalar_value(&self, scalar: Scalar, word: i32) -> Value {
        match scalar {
            Scalar::Real => Value::Real(
                if word < 0 { word ^ i32::MAX } else { word },
                self.printed(scalar, word),
            ),
            Scalar::Boolean => Value::Boolean(word != 0),
            Scalar::Character => Value::Character(char::from(word as u8)),
            Scalar::Text => Value::Text(self.printed(scalar, word)),
            _ => Value::Integer(word),
        }
    }

    /// A value as the program's output has it.
    pub(super) fn printed(&self, scalar: Scalar, word: i32) -> String {
        match scalar {
            Scalar::Real => real::show(f32::from_bits(word.cast_unsigned())),
            Scalar::Boolean => (word != 0).to_string(),
            Scalar::Character => char::from(word as u8).into(),
            Scalar::Text => self
                .program
                .texts
                .get_index(word as usize)
                .or_else(|| self.texts.get_index(word as usize - self.program.texts.len()))
                .cloned()
                .unwrap_or_default(),
            _ => word.to_string(),
        }
    }

    /// The name of a cell, in backquotes, as the globals or else as a thread has it.
    pub(super) fn name_cell(&self, number: usize, cell: Cell) -> String {
        let name = |(variable, spot): (&Variable, Spot)| match spot {
            Spot::Cell(its) if its == cell => Some(variable.name.clone()),
            Spot::Array(handle) if handle == cell.array => Some(element_name(variable, cell.index)),
            _ => None,
        };
        let found = self.spots(None).chain(self.spots(Some(number))).find_map(name);
        format!("`{}`", found.as_deref().unwrap_or("?"))
    }

    /// That a variable, or its element at `index`, was read or written.
    pub(super) fn access(&self, is_write: bool, variable: usize, index: i32, word: i32) -> Text {
        let variable = &self.program.variables[variable];
        let (place, value) = (element_name(variable, index), self.element_value(variable, word));
        if is_write {
            text!("{place} = {value}", "{place} = {value}")
        } else {
            text!("reads {place}: {value}", "lee {place}: {value}")
        }
    }
}

pub(crate) fn scalar_of(variable: &Variable) -> Scalar {
    match variable.data_type {
        Type::Scalar(scalar) | Type::Array(scalar) => scalar,
        _ => Scalar::Integer,
    }
}

/// `v[2]` or `m[1, 3]` for the element that is stored at `index`, and the name of any other variable.
fn element_name(variable: &Variable, index: i32) -> String {
    let Type::Array(_) = variable.data_type else { return variable.name.clone() };
    let mut rest = i64::from(index);
    let mut indices = Vec::new();
    for bounds in variable.bounds.iter().rev() {
        let length = (bounds.size_hint().0 as i64).max(1);
        indices.insert(0, (i64::from(*bounds.start()) + rest % length).to_string());
        rest /= length;
    }
    if indices.is_empty() {
        indices.push(index.to_string());
    }
    format!("{}[{}]", variable.name, indices.join(", "))
}
