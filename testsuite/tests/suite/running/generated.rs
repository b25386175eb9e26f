//! Explores generated concurrent programs, with and without forgetting dead values.

use fastrand::Rng;
use pl1::Source;

use super::interleavings::{assert_covers_runs, assert_replays, explore, thorough};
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
        assert_eq!(found.schedule, expected.schedule, "{text}");
        assert_replays(&module, &found, &text);
        assert_covers_runs(&module, &found, &text);
        verdicts.insert(found.verdict.name());
        states_spared += expected.states - found.states;
    }
    assert!(verdicts.len() >= 4 && states_spared > 0, "the programs vary too little: {verdicts:?}");
}
