//! Builds the SDL systems of the fuzzer's corpus with the sanitizers of C, and runs each briefly.
//!
//! libFuzzer sees only the Rust that writes the C, so a fault of the C itself shows only here.
#![allow(clippy::print_stdout, reason = "this is its report")]

use std::collections::HashSet;
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, ExitCode};

const OPTIONS: &str =
    "-std=c11 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";
const RUNS: [&str; 2] = ["--seed 0", "--seed 1 -G -d 2 --msc chart"];
const INPUT: &str = "3 -7\n2.5\nword\n";

fn main() -> io::Result<ExitCode> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/corpus/languages");
    let (mut seen, mut failures) = (HashSet::new(), 0);
    for entry in corpus.read_dir()? {
        let path = entry?.path();
        // A fuzzer that is still running removes an input when it finds a shorter one.
        let Some(code) = fs::read(&path).ok().and_then(|it| pl1_testsuite::c_of(&it)) else {
            continue;
        };
        if seen.insert(code.clone())
            && let Some(complaint) = complaint_about(&code)?
        {
            println!("{}\n{complaint}", path.display());
            failures += 1;
        }
    }
    println!("{} systems were tried, and {failures} failed", seen.len());
    Ok(if failures == 0 && !seen.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// What the C compiler or a sanitizer says against `code`. A run-time error of SDL is no fault.
fn complaint_about(code: &str) -> io::Result<Option<String>> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("system.c"), code)?;
    fs::write(folder.path().join("input"), INPUT)?;
    let mut compiler = Command::new("cc");
    compiler.args(OPTIONS.split(' ')).args(["system.c", "-o", "system"]).current_dir(&folder);
    let built = compiler.output()?;
    if !built.status.success() {
        return Ok(Some(String::from_utf8_lossy(&built.stderr).into()));
    }
    for options in RUNS {
        let mut simulator = Command::new("timeout");
        simulator.args(["20", "./system", "--max-steps", "2000"]).args(options.split(' '));
        simulator.current_dir(&folder).stdin(File::open(folder.path().join("input"))?);
        let ended = simulator.stdout(std::process::Stdio::null()).output()?;
        let said = String::from_utf8_lossy(&ended.stderr);
        let is_sound = !said.contains("Sanitizer") && !said.contains(": runtime error: ");
        if !is_sound || !matches!(ended.status.code(), Some(0 | 1 | 3)) {
            return Ok(Some(format!("with {options}: {}\n{said}", ended.status)));
        }
    }
    Ok(None)
}
