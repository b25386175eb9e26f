//! Explores every program in `testsuite/interleavings`. Its name starts with its verdict.

use pl1::toolkit::Parameters;
use pl1::toolkit::ir::{Module, Signalling};
use pl1::vm::{self, Detail, Ending, Exploration, Explorer, Match, Order, Verdict};

use super::{code_of, lower, run, stated};
use crate::files_under;
use crate::programs::Program;

pub(super) const DISCIPLINES: [(&str, Signalling); 4] = [
    ("su", Signalling::UrgentWait),
    ("se", Signalling::Wait),
    ("ss", Signalling::Exit),
    ("sc", Signalling::Continue),
];

pub(super) fn scd_under(signalling: Signalling) -> Box<dyn pl1::Frontend> {
    let parameters = Parameters { signalling, ..Parameters::default() };
    crate::frontend("lamport", Some("scd")).with_parameters(&parameters).unwrap()
}

fn all() -> impl Iterator<Item = (pl1::Source, Module)> {
    files_under("interleavings").into_iter().map(|path| {
        let Program { frontend, source, .. } = Program::at(&path);
        let signalling = stated(&source, "signal")
            .pop()
            .map(|name| DISCIPLINES.iter().find(|it| it.0 == name).unwrap().1);
        let frontend = signalling.map_or(frontend, scd_under);
        let mut module = lower(&*frontend, &source, stated(&source, "invariant").pop());
        [module.critical, module.remainder] =
            ["critical", "remainder"].map(|key| stated(&source, key).pop().map(String::from));
        (source, module)
    })
}

fn named(name: &str) -> vm::Program {
    let (_, module) = all().find(|(source, _)| source.name() == name).unwrap();
    vm::Program::new(&module, Detail::Output)
}

/// One that looks for everything.
pub(super) fn thorough() -> Explorer {
    let mut explorer = Explorer::default();
    (explorer.checks_progress, explorer.lists_outputs) = (true, true);
    explorer
}

pub(super) fn explore(explorer: &Explorer, module: &Module) -> Exploration {
    explorer.explore(&vm::Program::new(module, Detail::Output), |_| {})
}

/// A counterexample must lead to what the verdict says, traced or not, and only with its last step.
pub(super) fn assert_replays(module: &Module, found: &Exploration, name: &str) {
    let Some(schedule) = &found.schedule else {
        return assert_eq!(found.verdict, Verdict::Ok, "{name}");
    };
    // `run` knows nothing of the sections.
    let mut unmarked = module.clone();
    unmarked.critical = None;
    if let Some(steps) = found.loop_steps {
        let threads: Vec<usize> = schedule.threads().collect();
        let thrice = [&threads[..], &threads[threads.len() - steps..].repeat(2)].concat();
        let order = Order::Scheduled(thrice.into_iter().collect(), None);
        let ending = run(&vm::Program::new(&unmarked, Detail::Trace), &order, "").1;
        return assert!(matches!(ending, Ending::ScheduleOver), "{name}: {ending:?}");
    }
    for detail in [Detail::Output, Detail::Trace] {
        let program = vm::Program::new(&unmarked, detail);
        let replay = |schedule| run(&program, &Order::Scheduled(schedule, None), "").1;
        let verdict = match replay(schedule.to_string().parse().unwrap()) {
            Ending::ScheduleOver | Ending::Finished if found.verdict == Verdict::Exclusion => {
                "exclusion"
            }
            Ending::ScheduleOver => "stuck",
            ending => match code_of(&ending).unwrap().as_str() {
                "E0310" => "deadlock",
                "E0311" => "invariant",
                _ => "fault",
            },
        };
        assert_eq!(verdict, found.verdict.name(), "{name}");
        if let Some(shorter) = schedule.threads().count().checked_sub(1) {
            let ending = replay(schedule.threads().take(shorter).collect());
            assert!(matches!(ending, Ending::ScheduleOver), "{name}");
        }
    }
}

/// What a seeded run does must have been found.
pub(super) fn assert_covers_runs(module: &Module, found: &Exploration, name: &str) {
    let program = vm::Program::new(module, Detail::Output);
    for seed in 0..10 {
        let mut output = String::new();
        match vm::run(&program, &Order::Seeded(seed), Some(2000), &mut output) {
            Ending::Finished => assert!(found.outputs.contains(&output), "{name}: {output:?}"),
            Ending::Failed(_) => assert_ne!(found.verdict, Verdict::Ok, "{name}"),
            _ => continue,
        }
        // A broken invariant cuts a run short where the program itself would go on.
        if module.invariant.is_none() {
            assert_eq!(Explorer::default().can_print(&program, &output), Match::Found, "{name}");
        }
    }
}

#[test]
fn each_has_its_verdict_and_outputs_and_agrees_with_runs() {
    for (source, module) in all() {
        let mut explorer = thorough();
        explorer.checks_termination = !stated(&source, "terminates").is_empty();
        // A variable that breaks its invariant may go on growing.
        explorer.lists_outputs =
            !source.name().contains("under-sc") || source.name().starts_with("ok");
        let (found, name) = (explore(&explorer, &module), source.name());
        assert_eq!(Some(found.verdict.name()), name.split('-').next(), "{name}");
        let outputs = stated(&source, "output");
        let outputs: Vec<_> = outputs.iter().map(|it| it.replace("\\n", "\n") + "\n").collect();
        // A run that prints nothing has no line to state.
        let printed: Vec<_> = found.outputs.iter().filter(|it| !it.is_empty()).cloned().collect();
        assert_eq!(printed, outputs, "{name}");
        assert_replays(&module, &found, name);
        assert_covers_runs(&module, &found, name);
    }
}

#[test]
fn a_counterexample_is_a_shortest_one() {
    // Three take a fork and three block. Two look, raise a flag and go in.
    for name in ["deadlock-philosophers.lmp", "invariant-look-then-raise-a-flag.lmp"] {
        let found = Explorer::default().explore(&named(name), |_| {});
        assert_eq!(found.schedule.unwrap().threads().count(), 6, "{name}");
    }
}

#[test]
fn a_stuck_process_is_found_only_when_asked_for() {
    let program = named("stuck-nobody-signals.lmp");
    assert_eq!(Explorer::default().explore(&program, |_| {}).verdict, Verdict::Ok);
    assert_eq!(thorough().explore(&program, |_| {}).verdict, Verdict::Stuck(1));
}

#[test]
fn one_state_short_is_incomplete() {
    let (program, mut explorer) = (named("ok-peterson.lmp"), Explorer::default());
    let states = explorer.explore(&program, |_| {}).states;
    for (most, verdict) in
        [(states, Verdict::Ok), (states - 1, Verdict::Incomplete), (0, Verdict::Incomplete)]
    {
        explorer.max_states = most;
        let found = explorer.explore(&program, |_| {});
        assert_eq!((found.verdict, found.states), (verdict, most));
    }
}

#[test]
fn an_output_that_no_interleaving_gives_is_refused() {
    let program = named("ok-three-additions-each.lmp");
    assert_eq!(Explorer::default().can_print(&program, "2"), Match::Found);
    let refused = Explorer::default().can_print(&program, "1\n");
    assert!(matches!(refused, Match::Impossible(divergence) if divergence.line == 1));
}
