//! Explores generated concurrent programs, with and without each reduction.

use fastrand::Rng;
use pl1::Source;
use pl1::toolkit::ir::Storage;
use pl1::vm::Exploration;

use super::interleavings::{
    DISCIPLINES, assert_covers_runs, assert_replays, explore, scd_under, thorough,
};
use super::lower;
use crate::frontend;

const FRAME: &str = "program Azar
var x : integer; var y : integer := 1; var v : array [3] integer; var s : semaphore := 1;
function lee(n : integer) : integer; var m : integer; begin m := n + y; return (m + x) % 3; end
function suma(w : array [3] integer) : integer; begin w[0] := w[1] + y; return w[0] % 3; end
procedure hijo(); begin x := 2; end
process Uno; var a : integer; var b : integer; begin @ end
process Dos; var a : integer := 2; var b : integer; begin @ print(a, x); end";

fn value(random: &mut Rng) -> &'static str {
    const VALUES: &[&str] = &[
        "0",
        "1",
        "a",
        "b",
        "x",
        "y",
        "v[a]",
        "(a + x) % 3",
        "(y + b + 1) % 3",
        "lee(a)",
        "(b + lee(lee(x))) % 3",
        "suma(v)",
        "2 / y",
    ];
    VALUES[random.usize(..VALUES.len())]
}

fn statement(random: &mut Rng, depth: u32) -> String {
    let target = random.choice(["a", "b", "x", "y", "v[b]"]).unwrap();
    let kind = random.u32(..if depth == 0 { 8 } else { 13 });
    let value = value(random);
    let mut inner = || statement(random, depth - 1);
    match kind {
        0..4 => format!("{target} := {value};"),
        4 => format!("print({value});"),
        5 => "WAIT s;".into(),
        6 => "SIGNAL s;".into(),
        7 => "join;".into(),
        8 => format!("fork hijo; {}", inner()),
        9 => format!("<< {} {} >>", inner(), inner()),
        10 => format!("cobegin {} {} coend", inner(), inner()),
        11 => format!("if {value} == 1 then begin {} end else begin {} end", inner(), inner()),
        _ => format!("while {target} == 1 do begin {target} := {value}; end"),
    }
}

fn program(random: &mut Rng) -> String {
    let mut text = FRAME.to_owned();
    while text.contains('@') {
        text = text.replacen('@', &format!("{} {}", statement(random, 2), statement(random, 1)), 1);
    }
    text
}

#[test]
fn forgetting_dead_values_changes_no_answer() {
    let (lamport, mut reduced) = (frontend("lamport", None), thorough());
    reduced.max_states = 3000;
    let mut plain = reduced.clone();
    plain.keeps_dead_values = true;
    let (mut verdicts, mut states_spared) = (std::collections::BTreeSet::new(), 0);
    for seed in 0..80 {
        let text = program(&mut Rng::with_seed(seed));
        let invariant = (seed % 4 == 0).then_some("x + y < 4");
        let module = lower(&*lamport, &Source::new("generated", &*text).unwrap(), invariant);
        let expected = explore(&plain, &module);
        if expected.is_cut_short {
            continue;
        }
        let found = explore(&reduced, &module);
        assert_eq!(
            (found.verdict, &found.outputs),
            (expected.verdict, &expected.outputs),
            "{text}"
        );
        // Dead values can take a trip round a loop to settle.
        assert!(found.schedule == expected.schedule || found.loop_steps.is_some(), "{text}");
        assert_replays(&module, &found, &text);
        assert_covers_runs(&module, &found, &text);
        verdicts.insert(found.verdict.name());
        states_spared += expected.states - found.states;
    }
    assert!(verdicts.len() >= 4 && states_spared > 0, "the programs vary too little: {verdicts:?}");
}

const MONITOR: &str = "var g : 0..2;
monitor M;
  var n : 0..2; c, d : condition;
  procedure uno(var r : integer); begin @ end;
  procedure dos(var r : integer); begin @ end;
end
process A; var a : integer; begin M.uno(a); Critica(); M.dos(g); print(a) end
process B[k : 0..1]; var b : integer; begin repeat M.dos(b); Critica(); M.uno(b) until b <> 1 end";

fn monitor_statement(random: &mut Rng) -> String {
    const STATEMENTS: &[&str] = &[
        "n := (n + 1) mod 3",
        "n := g",
        "r := n",
        "r := 1",
        "c.signal()",
        "d.signal()",
        "if n = 1 then c.wait()",
        "while n = 2 do d.wait(r)",
        "if c.queue() then n := 0",
        "assert(n = 0 or r = 0)",
    ];
    (0..random.usize(1..4))
        .map(|_| STATEMENTS[random.usize(..STATEMENTS.len())])
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn taking_a_stay_in_a_monitor_in_few_steps_changes_no_answer() {
    let mut reduced = thorough();
    (reduced.max_states, reduced.checks_termination, reduced.lists_finals) = (6000, true, true);
    let mut plain = reduced.clone();
    plain.keeps_dead_values = true;
    let (mut verdicts, mut states_spared) = (std::collections::BTreeSet::new(), 0);
    for seed in 0..80 {
        let (mut random, mut text) = (Rng::with_seed(seed), MONITOR.to_owned());
        while text.contains('@') {
            text = text.replacen('@', &monitor_statement(&mut random), 1);
        }
        let frontend = scd_under(DISCIPLINES[seed as usize % 4].1);
        let mut module = lower(&*frontend, &Source::new("generated", &*text).unwrap(), None);
        module.critical = (seed % 5 == 0).then(|| "Critica".into());
        let mut unguarded = module.clone();
        for variable in unguarded.variables.iter_mut().filter(|it| it.storage == Storage::Guarded) {
            variable.storage = Storage::Own;
        }
        let expected = explore(&plain, &unguarded);
        if expected.is_cut_short {
            continue;
        }
        let found = explore(&reduced, &module);
        // Which of a deadlock and a fault is nearer depends on the size of the steps.
        let kind = |it: &Exploration| it.verdict.name().replace("fault", "deadlock");
        assert_eq!(
            (kind(&found), &found.outputs, &found.finals),
            (kind(&expected), &expected.outputs, &expected.finals),
            "{text}"
        );
        assert_replays(&module, &found, &text);
        verdicts.insert(found.verdict.name());
        states_spared += expected.states - found.states;
    }
    assert!(verdicts.len() >= 4 && states_spared > 0, "the programs vary too little: {verdicts:?}");
}
