//! Sorts, signals and synonyms: a C type for each, and a description for the runtime.

use super::names::{self, identifier, value_type};
use super::{Writer, emit};
use crate::model::{Shape, SignalId, SortId, SynonymId};

/// A member of a C struct.
pub(super) struct Field {
    pub(super) member: String,
    pub(super) name: String,
    pub(super) sort: SortId,
    /// Whether it points to another's slot.
    pub(super) is_borrowed: bool,
}

impl Writer<'_> {
    pub(super) fn sorts(&mut self) {
        let (system, mut is_written) = (self.system, vec![false; self.system.sorts.len()]);
        let ids = (SortId::BOOLEAN.0..system.sorts.len()).map(SortId);
        ids.clone()
            .for_each(|id| emit!(self, "extern const sdl_sort {};", names::sort(system, id)));
        ids.clone().for_each(|id| self.struct_type(id, &mut is_written));
        for id in (0..system.synonyms.len()).map(SynonymId) {
            emit!(
                self,
                "{}_slot {};",
                value_type(system, system[id].sort),
                names::synonym(system, id)
            );
        }
        self.line("");
        ids.for_each(|id| self.sort(id));
    }

    /// Writes the type of a struct after those of its fields.
    fn struct_type(&mut self, id: SortId, is_written: &mut [bool]) {
        let id = self.system.base(id);
        let fields = self.fields_of(id);
        if !fields.is_empty() && !std::mem::replace(&mut is_written[id.0], true) {
            fields.iter().for_each(|field| self.struct_type(field.sort, is_written));
            let name = value_type(self.system, id);
            self.block("typedef struct", &format!(" {name};"), |this| this.members(&fields));
            emit!(self, "SDL_SLOT({name})");
        }
    }

    fn fields_of(&self, id: SortId) -> Vec<Field> {
        let Shape::Struct(fields) = self.system.shape(id) else { return Vec::new() };
        let field = |(index, (name, sort)): (usize, &(String, SortId))| Field {
            member: identifier("field", index, name),
            name: name.clone(),
            sort: *sort,
            is_borrowed: false,
        };
        fields.iter().enumerate().map(field).collect()
    }

    pub(super) fn members(&mut self, fields: &[Field]) {
        for Field { member, sort, is_borrowed, .. } in fields {
            emit!(
                self,
                "{}_slot {}{member};",
                value_type(self.system, *sort),
                if *is_borrowed { "*" } else { "" }
            );
        }
    }

    /// Describes the `fields` of the C type `holder`. Gives an `sdl_record`.
    pub(super) fn record(
        &mut self,
        owner: &str,
        holder: &str,
        path: &str,
        fields: &[Field],
    ) -> String {
        let system = self.system;
        let row = |Field { member, name, sort, is_borrowed }: &Field| {
            format!(
                "{{{}, &{}, offsetof({holder}, {path}{member}), {is_borrowed}}}",
                names::shown(name),
                names::sort(system, *sort)
            )
        };
        format!(
            "{{sizeof({holder}), {}}}",
            self.array(&format!("{owner}_fields"), "sdl_field", fields.iter().map(row))
        )
    }

    fn sort(&mut self, id: SortId) {
        let (system, name) = (self.system, names::sort(self.system, id));
        let (sort, slot) = (&system[id], format!("{}_slot", value_type(system, id)));
        let shape = match system.shape(id) {
            Shape::Boolean => "BOOLEAN",
            Shape::Real => "REAL",
            Shape::Character => "CHARACTER",
            Shape::PId => "PID",
            Shape::Literals(_) => "LITERALS",
            Shape::Struct(_) => "STRUCT",
            Shape::String(_) => "STRING",
            Shape::Powerset(_) => "POWERSET",
            Shape::Array { .. } => "ARRAY",
            _ => "INTEGER",
        };
        let mut parts = vec![format!(
            ".name = {}, .shape = SDL_{shape}, .size = sizeof({slot})",
            names::shown(&sort.name)
        )];
        let part = |role, sort| format!(".{role} = &{}", names::sort(system, sort));
        match sort.shape {
            Shape::Syntype(parent) => parts.push(part("parent", parent)),
            Shape::String(item) | Shape::Powerset(item) => parts.push(part("item", item)),
            Shape::Array { index, item } => {
                parts.extend([part("index", index), part("item", item)])
            }
            Shape::Struct(_) => parts.push(format!(
                ".fields = {}",
                self.record(&name, &slot, "value.", &self.fields_of(id))
            )),
            Shape::Literals(ref all) => {
                parts.push(format!(
                    ".literals = {{{}}}",
                    self.array(
                        &format!("{name}_literals"),
                        "const char *",
                        all.iter().map(|it| names::shown(it))
                    )
                ));
            }
            _ => {}
        }
        if let Some(default) = &sort.default {
            self.function(&format!("static void {name}_default(void *slot)"), |this| {
                this.assign("slot", id, default)
            });
            parts.push(format!(".give_default = {name}_default"));
        }
        if !sort.constants.is_empty() {
            self.function(&format!("static bool {name}_allows(const void *slot)"), |this| {
                emit!(this, "const {slot} *tested = slot;");
                emit!(this, "return {};", this.in_ranges("tested", id, &sort.constants));
            });
            parts.push(format!(".allows = {name}_allows"));
            if matches!(system.shape(id), Shape::Integer | Shape::Real | Shape::Character) {
                self.bounds(&name, id);
                parts.push(format!(
                    ".ranges = {}, .give_bounds = {name}_bounds",
                    sort.constants.len()
                ));
            }
        }
        emit!(self, "const sdl_sort {name} = {{{}}};", parts.join(", "));
    }

    /// A function that gives the ends of one of a sort's ranges. With one bound, that is both.
    fn bounds(&mut self, name: &str, id: SortId) {
        let (ranges, base) = (&self.system[id].constants, self.system.base(id));
        self.function(
            &format!("static void {name}_bounds(int range, void *low, void *high)"),
            |this| {
                this.block("switch (range)", "", |this| {
                    for (number, range) in ranges.iter().enumerate() {
                        this.block(&format!("case {number}:"), " break;", |this| {
                            this.assign("low", base, &range[0].1);
                            this.assign("high", base, &range[range.len() - 1].1);
                        });
                    }
                });
            },
        );
    }

    pub(super) fn signals(&mut self) {
        let system = self.system;
        for id in (0..system.signals.len()).map(SignalId) {
            let name = names::signal(system, id);
            let field = |(index, &sort)| Field {
                member: format!("argument{index}"),
                name: String::new(),
                sort,
                is_borrowed: false,
            };
            let fields: Vec<Field> = system[id].sorts.iter().enumerate().map(field).collect();
            self.block(&format!("struct {name}"), ";", |this| {
                this.line("sdl_signal head;");
                this.members(&fields);
            });
            let is_plain = system[id].sorts.iter().all(|&sort| self.is_plain(sort));
            let arguments = self.record(&name, &format!("struct {name}"), "", &fields);
            emit!(
                self,
                "const sdl_signal_type {name} = {{.name = {}, .number = {}, .arguments = {arguments}, .is_plain = {is_plain}, .spare = &(sdl_signal *){{NULL}}}};\n",
                names::shown(&system[id].name),
                id.0
            );
        }
    }

    /// A range may name a later synonym, so none is checked until all have values.
    pub(super) fn synonyms(&mut self) {
        let system = self.system;
        self.function("static void prepare_synonyms(void)", |this| {
            let ids = (0..system.synonyms.len()).map(SynonymId);
            this.line("sdl_ignores_ranges = true;");
            for id in ids.clone() {
                let (synonym, name) = (&system[id], names::synonym(system, id));
                emit!(this, "sdl_line = {};", (this.line_of)(synonym.value.span));
                emit!(
                    this,
                    "sdl_copy(&{}, &{name}, {});",
                    names::sort(system, synonym.sort),
                    this.boxed(&synonym.value)
                );
            }
            this.line("sdl_ignores_ranges = false;");
            for id in ids {
                emit!(this, "sdl_line = {};", (this.line_of)(system[id].value.span));
                emit!(
                    this,
                    "sdl_check(&{}, &{});",
                    names::sort(system, system[id].sort),
                    names::synonym(system, id)
                );
            }
        });
    }
}
