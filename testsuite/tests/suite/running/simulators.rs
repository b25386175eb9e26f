//! Builds SDL systems with the strictest options of the C compiler, and runs them.
//!
//! A system in `testsuite/simulations/right` has `-- prints: LINE` for each line of its output, and
//! may have its input in `NAME.in`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pl1::{Artefact, Request, Source};
use tempfile::TempDir;

use crate::snapshot::Snapshot;
use crate::{codes, frontend};

const STRICT: [&str; 4] = ["-std=c11", "-Wall", "-Wextra", "-Werror"];
const SANITIZED: &[&str] = &["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

struct Simulator {
    source: Source,
    folder: TempDir,
}

/// An exit status, standard output and standard error.
type Ending = (i32, String, String);

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let all = in_project(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        all.filter(|path| path.extension().unwrap_or_default() == extension).collect();
    assert!(!files.is_empty(), "{folder} has no .{extension} file");
    files
}

/// Compiles `file` to `simulator` in `folder`.
fn compile(file: &Path, options: &[&str], folder: &Path) {
    let mut compiler = Command::new("cc");
    compiler.args(STRICT).args(options).arg(file).arg("-o").arg(folder.join("simulator"));
    let built = compiler.output().unwrap_or_else(|error| {
        panic!("the tests of SDL need a C compiler, and `cc` cannot be started: {error}")
    });
    assert!(built.status.success(), "{file:?}\n{}", String::from_utf8_lossy(&built.stderr));
}

impl Simulator {
    fn at(path: &Path, options: &[&str]) -> Simulator {
        let name = path.file_name().unwrap().to_str().unwrap();
        Simulator::of(Source::new(name, fs::read(path).unwrap()).unwrap(), options)
    }

    fn of(source: Source, options: &[&str]) -> Simulator {
        let (frontend, folder) = (frontend("sdl", None), TempDir::new().unwrap());
        let analysis = frontend.analyse(&source, Request::default().emit([Artefact::Code]));
        assert!(analysis.is_ok(), "{}: {:?}", source.name(), codes(&analysis));
        let file = folder.path().join(source.name()).with_extension("c");
        fs::write(&file, analysis.code.unwrap()).unwrap();
        compile(&file, options, folder.path());
        Simulator { source, folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn run(&self, options: &str, input: &str) -> Ending {
        fs::write(self.path("input"), input).unwrap();
        let mut simulator = Command::new(self.path("simulator"));
        simulator.args(options.split_whitespace()).current_dir(&self.folder).env("LC_ALL", "C");
        let ended = simulator.stdin(fs::File::open(self.path("input")).unwrap()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (ended.status.code().unwrap(), text(ended.stdout), text(ended.stderr))
    }
}

fn assert_prints_what_it_says(path: &Path, options: &[&str]) {
    let simulator = Simulator::at(path, options);
    let lines = simulator.source.text().lines().filter_map(|line| line.split_once("-- prints: "));
    let expected: String = lines.map(|(_, line)| format!("{line}\n")).collect();
    let input = fs::read_to_string(path.with_extension("in")).unwrap_or_default();
    for seed in 0..3 {
        let ending = simulator.run(&format!("--seed {seed} --max-steps 100000"), &input);
        assert_eq!(ending, (0, expected.clone(), String::new()), "{path:?}, seed {seed}");
    }
    let (status, _, errors) = simulator.run("--seed 0 -d 2 --msc chart", &input);
    assert_eq!((status, errors.as_str()), (0, ""), "{path:?}, traced");
}

#[test]
fn a_right_system_prints_what_it_says_whatever_the_seed() {
    std::thread::scope(|threads| {
        for path in files_in("testsuite/simulations/right", "sdl") {
            threads.spawn(move || assert_prints_what_it_says(&path, SANITIZED));
        }
    });
}

/// Some warnings come only from the optimiser.
#[test]
fn an_optimised_build_has_no_warning_and_prints_the_same() {
    assert_prints_what_it_says(
        &in_project("testsuite/simulations/right/collections.sdl"),
        &["-O2"],
    );
}

#[test]
fn each_file_of_the_runtime_compiles_alone() {
    let folder = TempDir::new().unwrap();
    for file in files_in("languages/sdl/runtime", "c") {
        compile(&file, &["-c", "-pedantic"], folder.path());
    }
}

#[test]
fn a_run_time_error_names_its_line() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/faults.sdl"), SANITIZED);
    let stated = (1..)
        .zip(simulator.source.text().lines())
        .filter_map(|(line, text)| Some((line, text.split_once("-- ")?.1.split_once(": ")?)));
    let mut count = 0;
    for (line, (choice, message)) in stated {
        let (status, output, errors) = simulator.run("", &format!("{choice} rest"));
        let expected = format!("faults.sdl:{line}: error: {message}");
        let lines: Vec<&str> = errors.lines().collect();
        assert_eq!(
            (status, output.as_str(), lines[0], lines.len()),
            (1, "", &*expected, 2),
            "{errors}"
        );
        count += 1;
    }
    assert_eq!(count, 35);
    assert_eq!(simulator.run("-G", "2").1, "True\n", "Geode mode lets a comparison pass");
    assert_eq!(simulator.run("-G", "1").0, 1, "and nothing else");
    let spanish = "faults.sdl:21: error: división por cero\n  en main:1, estado START\n";
    assert_eq!(simulator.run("--locale es", "6").2, spanish);
}

#[test]
fn the_alternating_bit_protocol_delivers_everything_in_order_whatever_is_lost() {
    let simulator = Simulator::at(&in_project("examples/alternating-bit.sdl"), SANITIZED);
    let mut retries = std::collections::BTreeSet::new();
    for seed in 0..100 {
        let (status, output, errors) = simulator.run(&format!("--seed {seed} -d 1"), "");
        let (trace, printed): (Vec<_>, Vec<_>) = output.lines().partition(|it| it.starts_with('['));
        assert_eq!(printed, [1, 2, 3, 4, 5].map(|it| format!("deliver({it})")), "seed {seed}");
        assert_eq!((status, errors.lines().count()), (0, 3), "seed {seed}: {errors}");
        retries.insert(trace.iter().filter(|line| line.ends_with("INPUT retry")).count());
    }
    assert!(retries.len() > 5, "the seeds lose too much alike: {retries:?}");
    assert_eq!(simulator.run("--seed 7 -d 1", ""), simulator.run("--seed 7 -d 1", ""));
}

#[test]
fn the_options_and_the_debugger() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/watched.sdl"), SANITIZED);
    let mut snapshot = Snapshot::of(&simulator.source);
    for (options, commands) in [
        ("", ""),
        ("-G", ""),
        ("-d 1", ""),
        ("-d2 --max-steps 1", ""),
        ("-d 3", ""),
        ("--msc chart", ""),
        ("--msc watched.c", ""),
        ("-D", "H\nD\nT\nX\nT\nI 1\nP total 1\nP N 2\nP nothing\nI 9\nQ\nT"),
        ("-D", "U 2\nx 2\nV\nV 0\nV 7\nI\n\nG"),
        ("-D -d 0 --locale es", "X 99\nT\nX\nU\nI 2"),
    ] {
        let (status, output, errors) = simulator.run(options, commands);
        let title = format!("options [{options}], input [{}]", commands.replace('\n', "; "));
        snapshot.section(&title, &format!("{output}{errors}exit status {status}"));
    }
    snapshot.section("chart", &fs::read_to_string(simulator.path("chart")).unwrap());
    assert!(fs::read_to_string(simulator.path("watched.c")).unwrap().contains("int main("));
    snapshot.check("simulations");
}

#[test]
fn time_passes_in_a_busy_system_and_only_there() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/busy.sdl"), SANITIZED);
    for (choice, printed) in [
        ("spin", "2"),
        ("long", "1000"),
        ("rally", "30"),
        ("exact", "2.71828"),
        ("enabling", "4"),
        ("restless", "5"),
        ("poll", "watchdog"),
        ("bursts", "1"),
        ("unwatched", "0"),
    ] {
        let ending = simulator.run("--seed 1 --max-steps 3000000", choice);
        assert_eq!(ending, (0, format!("{printed}\n"), String::new()), "{choice}");
    }
    assert_eq!(simulator.run("--max-steps 1000000", "spin").0, 3, "the clock stands so long");
    let waiting = "nothing can move any more. These wait:\n  main:1, state hopeless\n";
    assert_eq!(simulator.run("", "never"), (0, String::new(), waiting.into()));
    let (_, debugged, _) = simulator.run("-D -d 0 --msc chart", "X\nspin\nX 2000000\nQ");
    assert!(debugged.ends_with("> 2\nnothing can move> "), "{debugged}");
    assert!(fs::read_to_string(simulator.path("chart")).unwrap().ends_with("p1-->>p1: alarm\n"));
}

#[test]
fn a_seed_gives_the_same_draws_with_any_compiler() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/draws.sdl"), SANITIZED);
    let outputs = || ["--seed 1", "--seed 2"].map(|seed| simulator.run(seed, "").1).join("\n");
    let expected = outputs();
    let mut snapshot = Snapshot::of(&simulator.source);
    snapshot.section("seeds 1 and 2", &expected);
    snapshot.check("simulations");
    for compiler in ["gcc", "clang"] {
        let mut build = Command::new(compiler);
        build.args(STRICT).args(["draws.c", "-o", "simulator"]).current_dir(&simulator.folder);
        // Only `cc` has to be installed.
        if let Ok(status) = build.status() {
            assert!(status.success(), "{compiler}");
            assert_eq!(outputs(), expected, "{compiler}");
        }
    }
}

#[test]
fn a_chart_has_no_markup_from_strings() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/markup.sdl"), SANITIZED);
    let mut snapshot = Snapshot::of(&simulator.source);
    snapshot.section("output", &simulator.run("--msc chart", "").1);
    snapshot.section("chart", &fs::read_to_string(simulator.path("chart")).unwrap());
    snapshot.check("simulations");
}

#[test]
fn a_line_of_input_may_end_in_any_of_the_three_ways() {
    let simulator = Simulator::at(&in_project("testsuite/simulations/right/reading.sdl"), &[]);
    let input = "T\n\nX\n7 a line\n1\n2\nTrue\nab\nT\nQ\n";
    let expected = simulator.run("-D", input);
    assert!(expected.1.contains("(. 7, 'a line' .)"), "{expected:?}");
    for line_end in ["\r", "\r\n"] {
        assert_eq!(simulator.run("-D", &input.replace('\n', line_end)), expected, "{line_end:?}");
    }
}

#[test]
fn the_deepest_expressions_and_decisions_run() {
    let nest = |open: &str, inside: &str, close: &str| {
        [&open.repeat(253), inside, &close.repeat(253)].concat()
    };
    let text = format!(
        "SYSTEM s; BLOCK b; PROCESS p; START; WRITE {}; WRITE 0{}; {} STOP; ENDPROCESS; ENDBLOCK; ENDSYSTEM;",
        nest("1 + 1 * (", "1", ")"),
        " + 1".repeat(3000),
        nest("DECISION 1; (1): ", "TASK 'inside';", "ENDDECISION;"),
    );
    let simulator = Simulator::of(Source::new("deep.sdl", text).unwrap(), &[]);
    assert_eq!(simulator.run("", ""), (0, "254\n3000\ninside".into(), String::new()));
}

#[test]
fn a_system_at_rest_looks_a_million_million_units_ahead() {
    let text = "SYSTEM s; BLOCK b; PROCESS p; DCL t Time; START; Leer(t); NEXTSTATE w;
        STATE w; PROVIDED NOW > t; WRITE 'woken'; STOP; ENDPROCESS; ENDBLOCK; ENDSYSTEM;";
    let simulator = Simulator::of(Source::new("far.sdl", text).unwrap(), &[]);
    assert_eq!(simulator.run("", "999999999999"), (0, "woken\n".into(), String::new()));
    let (status, output, errors) = simulator.run("", "1000000000001");
    assert!(status == 0 && output.is_empty() && errors.contains("These wait"), "{errors}");
}
