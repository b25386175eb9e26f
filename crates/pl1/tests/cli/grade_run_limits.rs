//! The limits on students' compilers, from both sides.

use crate::grade::scores;
use crate::grade_auto::class;
use crate::grade_limits::padded;

const RIGHT: &str = "compile $1 a b c d";
const GRADE: &str = "grade suite class --format json --run auto";

#[test]
fn a_compiler_may_print_16_mebibytes() {
    let printing = |bytes: usize| format!("{RIGHT}; head -c {bytes} /dev/zero");
    let sandbox = class(&[("most", &printing(16 << 20)), ("past", &printing((16 << 20) + 1))]);
    assert_eq!(scores(&sandbox.run(GRADE)), ["most 3/3", "past 0/3"]);
}

#[test]
fn a_build_may_take_twelve_times_as_long_as_a_run() {
    let sandbox = class(&[("endless", RIGHT), ("slow", RIGHT)]);
    sandbox.write("class/endless/pl1.toml", "[run]\nbuild = 'sleep 600'");
    sandbox.write("class/slow/pl1.toml", "[run]\nbuild = 'sleep 0.4; echo built late; false'");
    let run = sandbox.run(&format!("{GRADE} --timeout 0.25"));
    assert!(run.out.contains("time limit of 3s") && run.out.contains("built late"), "{}", run.out);
}

#[test]
fn four_programs_of_a_hand_in_are_tried() {
    for (others, score) in [(3, "ana 3/3"), (4, "ana 0/3")] {
        let sandbox = class(&[("ana/deep", RIGHT), ("ana", "")]);
        (1..others).for_each(|it| sandbox.write(&format!("class/ana/compiler{it}"), "#!/bin/sh\n"));
        assert_eq!(scores(&sandbox.run(GRADE)), [score]);
    }
}

#[test]
fn the_first_64_kibibytes_of_a_hand_ins_settings_are_read() {
    let wishes = "[run]\nprogram = 'in/fuente.txt'";
    let most = (64 << 10) - wishes.len();
    let script = "compile in/fuente.txt a b c d";
    let sandbox = class(&[("most", script), ("past", script)]);
    sandbox.write("class/most/pl1.toml", padded("", most) + wishes);
    sandbox.write("class/past/pl1.toml", padded("", most + 1) + wishes);
    assert_eq!(scores(&sandbox.run(GRADE)), ["most 3/3", "past 0/3"]);
}

#[test]
fn an_old_output_of_a_mebibyte_is_emptied() {
    let sandbox = class(&[("most", RIGHT), ("past", RIGHT)]);
    let old = "<ResInput,>\n<ID,0>\n";
    sandbox.write("class/most/a", padded(old, 1 << 20));
    sandbox.write("class/past/a", padded(old, (1 << 20) + 1));
    let scores = scores(&sandbox.run(GRADE));
    assert!(scores[0] == "most 3/3" && scores[1] != "past 3/3", "{scores:?}");
}

#[test]
fn the_search_for_a_way_to_start_stops_at_the_third_time_out() {
    let sandbox = class(&[]);
    let log = sandbox.path("log");
    for name in ["a", "b", "c", "d"] {
        let script = format!("#!/bin/sh\necho >> '{}'\nexec sleep 600\n", log.display());
        sandbox.write(&format!("class/ana/{name}"), script);
    }
    assert_eq!(scores(&sandbox.run(&format!("{GRADE} --timeout 0.3"))), ["ana 0/3"]);
    let runs = sandbox.read("log").len();
    // Then each of the suite's three programs is run once.
    assert!(runs <= 3 + 3, "{runs} runs");
}
