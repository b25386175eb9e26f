//! Expressions. Each operator is a call, which can check its operands and gives C nothing to warn of.

use super::Writer;
use super::expression::{Code, call, conditional, enclose, slots};
use super::names::{self, identifier, value_type};
use crate::lexer::Kind;
use crate::model::{
    Arguments, Function, Range, Shape, Sharing, SignalId, SortId, Step, Value, ValueKind,
    VariableId,
};

/// An expression nested deeper than this moves to a function of its own: C compilers have limits too.
const DEEPEST: usize = 24;

fn comparison(operator: Kind) -> Option<&'static str> {
    Some(match operator {
        Kind::Equal => "==",
        Kind::NotEqual => "!=",
        Kind::Less => "<",
        Kind::LessEqual => "<=",
        Kind::Greater => ">",
        Kind::GreaterEqual => ">=",
        _ => return None,
    })
}

impl Writer<'_> {
    pub(super) fn compared<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_comparing, true);
        let written = write(self);
        self.is_comparing = outer;
        written
    }

    fn described(&self, sort: SortId) -> Code {
        format!("&{}", names::sort(self.system, sort)).into()
    }

    fn slot_of(&self, code: Code, sort: SortId) -> Code {
        call("SDL_BOX", [value_type(self.system, sort).into(), code])
    }

    /// A pointer to a slot that holds `value` until the end of the block.
    pub(super) fn boxed(&mut self, value: &Value) -> Code {
        let code = self.value(value);
        self.slot_of(code, value.sort)
    }

    fn hoisted(&mut self, code: Code, sort: SortId) -> Code {
        if code.depth <= DEEPEST {
            return code;
        }
        self.helper_count += 1;
        let (name, value_type) =
            (format!("part{}", self.helper_count), value_type(self.system, sort));
        self.helpers += &format!("static {value_type} {name}(void) {{\n    return {code};\n}}\n\n");
        let part = format!("{name}()").into();
        if code.has_draws() { self.drawn(part, &value_type) } else { part }
    }

    /// Gives `code`, which draws random numbers, a variable of its own.
    fn drawn(&mut self, code: Code, c_type: &str) -> Code {
        self.helper_count += 1;
        let variable = format!("drawn{}", self.helper_count);
        self.helpers += &format!("static {c_type} {variable};\n\n");
        code.drawn_into(variable)
    }

    /// The kinds that nest deepest come first, to keep the large frame of the others off the stack.
    pub(super) fn value(&mut self, value: &Value) -> Code {
        let code = match &value.kind {
            ValueKind::Apply(function, operands) => self.apply(*function, operands, value.sort),
            ValueKind::Chain(first, steps) => self.chain(first, steps),
            _ => self.term(value),
        };
        self.hoisted(code, value.sort)
    }

    fn term(&mut self, value: &Value) -> Code {
        let (system, sort) = (self.system, value.sort);
        match &value.kind {
            ValueKind::Integer(number) if sort == SortId::BOOLEAN => {
                (*number != 0).to_string().into()
            }
            ValueKind::Integer(number) => number.to_string().into(),
            ValueKind::Real(number) => format!("{number:?}").into(),
            ValueKind::Text(text) => {
                format!("sdl_text({}, {})", names::string(text), text.len()).into()
            }
            ValueKind::Empty | ValueKind::Error => "sdl_empty()".into(),
            ValueKind::Own(word) => format!("sdl_{}()", word.describe().name.to_lowercase()).into(),
            ValueKind::Conditional(parts) => {
                let parts = parts.each_ref().map(|part| self.value(part));
                let choice = conditional(&parts);
                if parts.iter().any(Code::has_draws) {
                    self.drawn(choice, &value_type(system, sort))
                } else {
                    choice
                }
            }
            ValueKind::Struct(values) => {
                let fields: Vec<Code> = values
                    .iter()
                    .map(|field| enclose("{true, ", [self.value(field)], "}"))
                    .collect();
                enclose(&format!("(({}){{", value_type(system, sort)), fields, "})")
            }
            ValueKind::Filled(item) => call("sdl_filled", [self.described(sort), self.boxed(item)]),
            ValueKind::Active(timer, arguments) => {
                call("sdl_active", [self.new_signal(*timer, arguments)])
            }
            _ => {
                let getter = format!(
                    "{}_{}",
                    value_type(system, sort),
                    if self.is_comparing { "peek" } else { "get" }
                );
                call(&getter, [self.source(value), names::shown(&self.spelling(value)).into()])
            }
        }
    }

    /// How an error names a place.
    fn spelling(&self, value: &Value) -> String {
        let short = |name: &str| pl1_core::Text::excerpt(name);
        match (&value.kind, self.system) {
            (ValueKind::Variable(id), system) => short(&system[*id].name),
            (ValueKind::Remote { variables, .. }, system) => short(&system[variables[0]].name),
            (ValueKind::Synonym(id), system) => short(&system[*id].name),
            (ValueKind::Field(base, index), _) => {
                format!("{}!{}", self.spelling(base), short(self.field_name(base, *index)))
            }
            (ValueKind::Element(parts), _) => format!("{}(...)", self.spelling(&parts[0])),
            _ => "(...)".into(),
        }
    }

    fn field_name(&self, base: &Value, index: usize) -> &str {
        match self.system.shape(base.sort) {
            Shape::Struct(fields) => &fields[index].0,
            _ => "",
        }
    }

    fn field(&self, holder: Code, base: &Value, index: usize) -> Code {
        let member = identifier("field", index, self.field_name(base, index));
        enclose(
            &format!("&(({}_slot *)", value_type(self.system, base.sort)),
            [holder],
            &format!(")->value.{member}"),
        )
    }

    /// A pointer to the slot of a variable.
    pub(super) fn variable(&self, id: VariableId) -> String {
        let variable = &self.system[id];
        format!(
            "{}in_{}->{}",
            if variable.is_in_out { "" } else { "&" },
            names::unit(self.system, variable.unit),
            names::variable(self.system, id)
        )
    }

    /// A pointer to a slot to read, which may hold nothing.
    fn source(&mut self, value: &Value) -> Code {
        let system = self.system;
        match &value.kind {
            ValueKind::Variable(id) => self.variable(*id).into(),
            ValueKind::Synonym(id) => format!("&{}", names::synonym(system, *id)).into(),
            ValueKind::Field(base, index) => {
                let holder = self.source(base);
                self.field(holder, base, *index)
            }
            ValueKind::Element(parts) => call(
                "sdl_element",
                [self.described(parts[0].sort), self.source(&parts[0]), self.boxed(&parts[1])],
            ),
            ValueKind::Any => {
                self.drawn(call("sdl_any", [self.described(value.sort)]), "const void *")
            }
            ValueKind::Remote { sharing, variables, instance } => {
                let prefix = if *sharing == Sharing::Exported { "exported_" } else { "" };
                let owner = |&id: &VariableId| {
                    let unit = names::unit(system, system[id].unit);
                    Code::from(format!(
                        "{{&{unit}, offsetof(struct {unit}, {prefix}{})}}",
                        names::variable(system, id)
                    ))
                };
                let owners =
                    enclose("(const sdl_owner[]){", variables.iter().map(owner), ", {NULL, 0}}");
                let instance = instance.as_ref().map_or("NULL".into(), |it| self.boxed(it));
                call("sdl_remote", [owners, instance, names::shown(&self.spelling(value)).into()])
            }
            _ => self.boxed(value),
        }
    }

    /// A pointer to a slot to write. Whatever it is a part of comes into being.
    pub(super) fn place(&mut self, place: &Value) -> Code {
        match &place.kind {
            ValueKind::Field(base, index) => {
                let holder = call("sdl_touch", [self.place(base)]);
                self.field(holder, base, *index)
            }
            ValueKind::Element(parts) => call(
                "sdl_place",
                [self.described(parts[0].sort), self.place(&parts[0]), self.boxed(&parts[1])],
            ),
            _ => self.source(place),
        }
    }

    pub(super) fn new_signal(&mut self, signal: SignalId, arguments: &Arguments) -> Code {
        let arguments = arguments
            .iter()
            .map(|it| it.as_ref().map_or("NULL".into(), |it| self.boxed(it)))
            .collect();
        call(
            "sdl_new_signal",
            [format!("&{}", names::signal(self.system, signal)).into(), slots(arguments)],
        )
    }

    fn apply(&mut self, function: Function, operands: &[Value], result: SortId) -> Code {
        let (first, subject) = (&operands[0], self.described(operands[0].sort));
        let simple = match function {
            Function::Negate if self.system.base(result) == SortId::INTEGER => "sdl_integer_negate",
            Function::Negate => "-",
            Function::Not => "sdl_not",
            Function::Float => "sdl_float",
            Function::Fix => "sdl_fix",
            Function::Chr => "sdl_chr",
            Function::Length => "sdl_length",
            Function::Num | Function::CastTime | Function::CastDuration => {
                return self.value(first);
            }
            Function::MkString => {
                return call("sdl_make_string", [self.described(result), self.boxed(first)]);
            }
            Function::First | Function::Last => {
                let item = call(
                    if function == Function::First { "sdl_first" } else { "sdl_last" },
                    [subject, self.value(first)],
                );
                return call(
                    &format!("{}_get", value_type(self.system, result)),
                    [item, "\"(...)\"".into()],
                );
            }
            Function::SubString => {
                return call(
                    "sdl_substring",
                    [subject].into_iter().chain(operands.iter().map(|it| self.value(it))),
                );
            }
            Function::Incl | Function::Del => {
                let name = if function == Function::Incl { "sdl_include" } else { "sdl_delete" };
                return call(
                    name,
                    [self.described(result), self.boxed(first), self.value(&operands[1])],
                );
            }
        };
        call(simple, [self.value(first)])
    }

    fn chain(&mut self, first: &Value, steps: &[Step]) -> Code {
        let outer = self.is_comparing;
        let last_comparison = steps.iter().rposition(|step| comparison(step.operator).is_some());
        self.is_comparing |= last_comparison.is_some();
        let (mut left, mut sort) = (self.value(first), first.sort);
        for (index, step) in steps.iter().enumerate() {
            self.is_comparing = outer || Some(index) <= last_comparison;
            let right = self.value(&step.operand);
            let combined = self.binary(left, sort, step.operator, right, step.operand.sort);
            (left, sort) = (self.hoisted(combined, step.result), step.result);
        }
        self.is_comparing = outer;
        left
    }

    fn binary(
        &self,
        left: Code,
        sort: SortId,
        operator: Kind,
        right: Code,
        right_sort: SortId,
    ) -> Code {
        let is_set = matches!(self.system.shape(sort), Shape::Powerset(_));
        if let Some(symbol) = comparison(operator)
            .filter(|_| !is_set || matches!(operator, Kind::Equal | Kind::NotEqual))
        {
            let order = match self.system.shape(sort).parts().is_empty() {
                true => call(&format!("{}_order", value_type(self.system, sort)), [left, right]),
                false => call(
                    "sdl_compare",
                    [self.described(sort), self.slot_of(left, sort), self.slot_of(right, sort)],
                ),
            };
            return enclose("(", [order], &format!(" {symbol} 0)"));
        }
        let name = match operator {
            Kind::IN => {
                return call(
                    "sdl_contains",
                    [self.described(right_sort), self.slot_of(left, sort), right],
                );
            }
            Kind::Concat => return call("sdl_concatenate", [self.described(sort), left, right]),
            Kind::Plus => "add",
            Kind::Minus => "subtract",
            Kind::Star => "multiply",
            Kind::Slash => "divide",
            Kind::Less => "is_below",
            Kind::LessEqual => "is_within",
            Kind::Greater => "is_above",
            Kind::GreaterEqual => "covers",
            Kind::Implies => "implies",
            word => &word.describe().name.to_lowercase(),
        };
        match is_set {
            true => call(&format!("sdl_set_{name}"), [self.described(sort), left, right]),
            false => call(&format!("{}_{name}", value_type(self.system, sort)), [left, right]),
        }
    }

    /// Whether the value in the slot that `subject` points to lies in one of `ranges`.
    pub(super) fn in_ranges(&mut self, subject: &str, sort: SortId, ranges: &[Range]) -> String {
        let mut range = |bounds: &Range| {
            let mut bound = |(operator, bound): &(Kind, Value)| {
                let right = self.value(bound);
                self.binary(format!("{subject}->value").into(), sort, *operator, right, sort)
                    .to_string()
            };
            match &bounds[..] {
                [only] => bound(only),
                _ => format!("({})", bounds.iter().map(bound).collect::<Vec<_>>().join(" && ")),
            }
        };
        match ranges {
            // Some compilers warn of a comparison in two pairs of parentheses.
            [only] => range(only)
                .strip_prefix('(')
                .and_then(|it| it.strip_suffix(')'))
                .unwrap_or_default()
                .into(),
            _ => ranges.iter().map(range).collect::<Vec<_>>().join(" || "),
        }
    }
}
