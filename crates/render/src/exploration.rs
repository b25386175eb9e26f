//! What an exploration found, in words and in JSON.
#![allow(missing_docs, reason = "only the driver and the playground use it")]

use pl1_core::ir::Module;
use pl1_core::{Locale, Source, Text, spelling, text};
use pl1_vm::{self as vm, Detail, Exploration, Explorer, Program, Schedule, Verdict};
use serde_json::{Value, json};

use crate::counterexample::{Counterexample, Step};

pub struct Report<'a> {
    pub found: Exploration,
    pub example: Option<Counterexample>,
    explorer: &'a Explorer,
    module: &'a Module,
}

impl<'a> Report<'a> {
    /// Explores, unless the module names a section that it does not have.
    pub fn new(
        explorer: &'a Explorer,
        module: &'a Module,
        mut on_progress: impl FnMut(&Text),
    ) -> Result<Self, Text> {
        let program = Program::new(module, Detail::Output);
        if let Some(name) =
            module.critical.iter().chain(&module.remainder).find(|it| !program.calls(it))
        {
            let (quoted, help) = (Text::code(name), spelling::suggest(name, program.callees()));
            let help = help.unwrap_or(text!(
                "name the procedure that stands for the section",
                "indica el procedimiento que hace de sección"
            ));
            return Err(text!(
                "nothing in this program calls {quoted}: {help}",
                "nada en este programa llama a {quoted}: {help}"
            ));
        }
        if module.critical.is_some() && module.critical == module.remainder {
            return Err(text!(
                "the critical section and the remainder must be two procedures",
                "la sección crítica y el resto tienen que ser dos procedimientos"
            ));
        }
        let found = explorer.explore(&program, |count| on_progress(&states(count)));
        let example = Counterexample::new(&Program::new(module, Detail::Trace), &found, module);
        Ok(Report { found, example, explorer, module })
    }

    /// The verdict, in a line.
    pub fn headline(&self) -> Text {
        let Exploration { verdict, schedule, loop_steps, .. } = &self.found;
        let (name, states) = (title(*verdict), states(self.found.states));
        let steps =
            schedule.as_ref().map_or(0, |it| it.threads().count()) - loop_steps.unwrap_or(0);
        let steps = Text::count(steps, &Text::new("step", "paso"));
        match verdict {
            Verdict::Ok => text!(
                "{name}: every interleaving passes these checks ({states})",
                "{name}: todas las intercalaciones superan estas comprobaciones ({states})"
            ),
            Verdict::Incomplete => text!(
                "{name}: nothing went wrong so far, but a limit was reached ({states}; see --max-states)",
                "{name}: nada ha fallado hasta aquí, pero se alcanzó un límite ({states}; mira --max-states)"
            ),
            _ => text!(
                "{name}: reached in {steps} ({states})",
                "{name}: se alcanza en {steps} ({states})"
            ),
        }
    }

    /// What `ok` stands for, or what made the search `incomplete`.
    pub fn grounds(&self) -> Vec<Text> {
        if self.found.verdict != Verdict::Ok {
            return self.found.growing.clone();
        }
        let mut grounds = vec![text!(
            "no deadlock, blocked or busy, and no run-time error",
            "no hay interbloqueos, tampoco con espera ocupada, ni errores de ejecución"
        )];
        grounds.extend(
            self.module
                .invariant
                .as_ref()
                .map(|_| text!("the invariant holds", "el invariante se cumple")),
        );
        grounds.extend(self.module.critical.as_deref().map(Text::code).map(|name| {
            text!(
                "mutual exclusion in {name}, progress and no starvation, under weak fairness",
                "hay exclusión mutua en {name}, hay progreso y no hay inanición, con equidad débil"
            )
        }));
        grounds.extend(self.explorer.checks_termination.then(|| {
            text!(
                "every run ends, under weak fairness",
                "toda ejecución termina, con equidad débil"
            )
        }));
        grounds.extend(self.explorer.checks_progress.then(|| {
            text!(
                "no process gets stuck while others go on",
                "ningún proceso se queda atascado mientras otros siguen"
            )
        }));
        grounds
    }

    /// What `ok` does not tell.
    pub fn warning(&self) -> Option<Text> {
        let is_due = self.found.verdict == Verdict::Ok
            && self.found.has_several_finals
            && !self.explorer.lists_finals;
        is_due.then(|| {
            text!(
                "the final values depend on the order of the steps: --final lists them",
                "los valores finales dependen del orden de los pasos: --final los muestra"
            )
        })
    }

    /// The lists that were asked for, each with its heading.
    pub fn lists(&self) -> Vec<(Text, Vec<String>)> {
        let Exploration { outputs, finals, .. } = &self.found;
        let outputs = self.explorer.lists_outputs.then(|| {
            let heading = Text::count(outputs.len(), &Text::new("possible output", "salida"));
            (
                text!("{heading}:", "{heading}:"),
                outputs.iter().map(|it| format!("{it:?}")).collect(),
            )
        });
        let finals = self.explorer.lists_finals.then(|| {
            let heading = match finals.len() {
                0 => text!("no run was seen to end", "no se ha visto terminar ninguna ejecución"),
                1 => text!(
                    "the globals can end in 1 way:",
                    "las globales pueden terminar de 1 forma:"
                ),
                count => text!(
                    "the globals can end in {count} ways:",
                    "las globales pueden terminar de {count} formas:"
                ),
            };
            let line = |values: &Vec<(String, vm::Value)>| {
                values
                    .iter()
                    .map(|(name, value)| format!("{name} = {value}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            (heading, finals.iter().map(line).collect())
        });
        let doubt = text!(
            "a limit was reached, so there may be more",
            "se alcanzó un límite, así que puede haber más"
        );
        let mut lists: Vec<_> = outputs.into_iter().chain(finals).collect();
        lists.extend((self.found.is_cut_short && !lists.is_empty()).then(|| (doubt, Vec::new())));
        lists
    }

    pub fn json(&self, source: &Source, locale: Locale) -> Value {
        let (found, example) = (&self.found, self.example.as_ref());
        let step = |Step { who, span, events }: &Step| {
            let events: Value = events
                .iter()
                .map(|it| json!({"process": it.who, "what": it.what.get(locale)}))
                .collect();
            json!({"process": who, "line": source.position(*span).line, "events": events})
        };
        let fault = example
            .and_then(|it| it.fault.as_deref())
            .map(|it| crate::json::diagnostic(it, source, locale));
        let stuck = example.and_then(|it| it.stuck.as_ref()).map(
            |(why, span)| json!({"message": why.get(locale), "line": source.position(*span).line}),
        );
        let mut object = json!({
            "file": source.name(),
            "verdict": found.verdict.name(),
            "states": found.states,
            "schedule": found.schedule.as_ref().map(Schedule::to_string),
            "outputs": found.outputs,
            "cut_short": found.is_cut_short,
            "steps": example.into_iter().flat_map(|it| &it.steps).map(step).collect::<Value>(),
            "diagnostics": fault.into_iter().collect::<Value>(),
            "stuck": stuck,
        });
        if self.explorer.lists_finals {
            let ending = |all: &Vec<(String, vm::Value)>| {
                all.iter().map(|(name, it)| (name.clone(), value(it))).collect::<Value>()
            };
            object["finals"] = found.finals.iter().map(ending).collect();
        }
        if let Some(start) = example.and_then(|it| it.loop_start) {
            object["loop_start"] = start.into();
        }
        if let Some(conclusion) = example.and_then(|it| it.conclusion.as_ref()) {
            object["conclusion"] = conclusion.get(locale).into();
        }
        if !found.growing.is_empty() {
            object["growing"] = found.growing.iter().map(|it| it.get(locale)).collect();
        }
        object
    }
}

fn value(of: &vm::Value) -> Value {
    match of {
        vm::Value::Boolean(truth) => json!(truth),
        vm::Value::Integer(number) => json!(number),
        // JSON has no number for an infinity.
        vm::Value::Real(_, shown) => {
            shown.parse::<f64>().ok().filter(|it| it.is_finite()).map_or(json!(shown), Value::from)
        }
        vm::Value::Character(character) => json!(character),
        vm::Value::Text(text) | vm::Value::Label(_, text) => json!(text),
        vm::Value::List(elements) => elements.iter().map(value).collect(),
    }
}

fn title(verdict: Verdict) -> Text {
    let spanish = match verdict {
        Verdict::Ok => "correcto",
        Verdict::Deadlock => "interbloqueo",
        Verdict::Invariant => "invariante incumplido",
        Verdict::Stuck(_) => "proceso atascado",
        Verdict::Incomplete => "incompleto",
        Verdict::Exclusion => "sin exclusión mutua",
        Verdict::Livelock(_) => "sin progreso",
        Verdict::Starvation(_) => "inanición",
        _ => "error de ejecución",
    };
    Text::new(verdict.name(), spanish)
}

fn states(count: usize) -> Text {
    Text::count(count, &Text::new("state", "estado"))
}
