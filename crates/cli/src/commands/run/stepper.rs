//! `pl1 run --step`: the user is the scheduler.

use std::collections::VecDeque;

use pl1_core::{Text, text};
use pl1_render::counterexample::source_line;
use pl1_render::diagnostics;
use pl1_vm::{Ending, Machine, Program, Schedule};

use super::Options;
use super::terminal::Terminal;

/// How many steps can be taken back, and how many bytes the states before them may take.
const MOST_REMEMBERED: usize = 1000;
const MOST_REMEMBERED_BYTES: usize = 256 << 20;

struct Stepper<'p> {
    machine: Machine<'p>,
    /// How the run has ended, if it has. The user can still go back.
    ending: Option<Ending>,
    history: VecDeque<Machine<'p>>,
    last_mover: usize,
}

pub(super) fn run(program: &Program, options: &Options, terminal: &mut Terminal) -> Ending {
    terminal.set_output_apart();
    let mut machine = Machine::new(program);
    let ending = machine
        .start(terminal)
        .map_err(Ending::from)
        .and_then(|()| machine.inspect(Default::default()))
        .err();
    let mut stepper = Stepper { machine, ending, history: VecDeque::new(), last_mover: 0 };
    for (step, thread) in (1..).zip(options.schedule.iter().flat_map(Schedule::threads)) {
        if !stepper.take(thread, terminal) {
            return Ending::BadSchedule(step);
        }
    }
    let help = text!(
        "a number moves that process; Enter, the same again; c continues to the end; v shows the variables; b goes back; q quits",
        "un número mueve ese proceso; Intro, el mismo otra vez; c continúa hasta el final; v muestra las variables; b retrocede; q sale"
    );
    terminal.end_line();
    terminal.console.note(&help);
    loop {
        terminal.end_line();
        stepper.show_choices(terminal);
        match terminal.ask().as_deref().unwrap_or("q") {
            "q" => return stepper.ending.unwrap_or(Ending::Finished),
            "c" => {
                terminal.is_watched = options.trace;
                stepper.finish(terminal);
                terminal.is_watched = true;
            }
            "v" => stepper.show_variables(terminal),
            "b" => match stepper.history.pop_back() {
                Some(earlier) => (stepper.machine, stepper.ending) = (earlier, None),
                None => terminal
                    .console
                    .note(&text!("there is no earlier step", "no hay ningún paso anterior")),
            },
            command => {
                let chosen = if command.is_empty() {
                    Some(stepper.default_mover())
                } else {
                    command.parse().ok()
                };
                match chosen {
                    Some(thread) if stepper.take(thread, terminal) => {}
                    Some(_) => terminal
                        .console
                        .note(&text!("that process cannot move", "ese proceso no puede avanzar")),
                    None => terminal.console.note(&help),
                }
            }
        }
    }
}

impl Stepper<'_> {
    /// The last to move, or else the next that can.
    fn default_mover(&self) -> usize {
        let from_last = self.machine.movable().find(|&thread| thread >= self.last_mover);
        from_last.or_else(|| self.machine.movable().next()).unwrap_or(0)
    }

    /// Tells whether the thread could move.
    fn take(&mut self, thread: usize, terminal: &mut Terminal) -> bool {
        if self.ending.is_some() || !self.machine.can_move(thread) {
            return false;
        }
        self.remember();
        self.advance(thread, terminal);
        true
    }

    /// Runs to the end, as one step to go back over. Strict turns could keep two threads yielding to
    /// each other for ever, so they move at random, though the same way every time.
    fn finish(&mut self, terminal: &mut Terminal) {
        if self.ending.is_none() {
            self.remember();
        }
        let mut random = fastrand::Rng::with_seed(0);
        let mut movable = Vec::new();
        while self.ending.is_none() {
            movable.clear();
            movable.extend(self.machine.movable());
            // One look at all the threads serves for as many steps as there are to choose from.
            for _ in 0..movable.len() {
                let thread = movable[random.u32(..movable.len() as u32) as usize];
                if self.ending.is_none() && self.machine.can_move(thread) {
                    self.advance(thread, terminal);
                }
            }
        }
    }

    fn remember(&mut self) {
        let room = (MOST_REMEMBERED_BYTES / self.machine.size()).clamp(1, MOST_REMEMBERED);
        while self.history.len() >= room {
            self.history.pop_front();
        }
        self.history.push_back(self.machine.clone());
    }

    fn advance(&mut self, thread: usize, terminal: &mut Terminal) {
        let span = self.machine.span(thread);
        self.ending = self
            .machine
            .step(thread, terminal)
            .map_err(Ending::from)
            .and_then(|()| self.machine.inspect(span))
            .err();
        self.last_mover = thread;
    }

    fn show_choices(&self, terminal: &mut Terminal) {
        match &self.ending {
            Some(Ending::Failed(fault)) => terminal.console.tell(&diagnostics::one(
                terminal.source,
                fault,
                terminal.console.style,
            )),
            Some(_) => {
                terminal.console.note(&text!("the program has ended", "el programa ha terminado"))
            }
            None => {
                for thread in self.machine.living() {
                    let name = self.machine.name(thread);
                    let line = source_line(terminal.source, self.machine.span(thread));
                    terminal.console.note(&match self
                        .machine
                        .obstacle(thread)
                        .filter(|_| !self.machine.can_move(thread))
                    {
                        Some(obstacle) => text!(
                            "     {name:<14} {line}   ({obstacle})",
                            "     {name:<14} {line}   ({obstacle})"
                        ),
                        None => text!(
                            "{thread:>3}  {name:<14} {line}",
                            "{thread:>3}  {name:<14} {line}"
                        ),
                    });
                }
            }
        }
    }

    fn show_variables(&self, terminal: &mut Terminal) {
        for owner in [None].into_iter().chain(self.machine.living().map(Some)) {
            let values: Vec<String> = self
                .machine
                .variables(owner)
                .iter()
                .map(|(name, value)| format!("{name} = {value}"))
                .collect();
            let whose = owner.map_or(text!("globals", "globales"), |thread| {
                Text::owned(self.machine.name(thread), self.machine.name(thread))
            });
            if !values.is_empty() {
                terminal.console.note(&text!("{whose}: {}", "{whose}: {}", values.join(", ")));
            }
        }
    }
}
