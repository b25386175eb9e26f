//! Holds the READMEs and the book against the binary, and against the files that they quote.
//!
//! In a `console` block, each line that starts with `$ ` is run, and the lines below it must be what
//! it prints on both streams. It may end in `> FILE`. The commands of a page run in order, in a
//! folder with a copy of `examples`, and those of a Spanish page run in a Spanish environment.
//!
//! A comment on the line above a block says what a reader need not see, as in
//! `<!-- test: exit 1; first 3 lines -->`:
//!
//! | Clause | Meaning |
//! |---|---|
//! | `exit N` | Each command ends with this status, and not with 0 |
//! | `first N lines` | The block shows only the start of the output |
//! | `needs cc` | The commands need a C compiler, so they are not run on Windows |
//! | `file PATH` | The block is the whole of this file |
//! | `part of PATH` | The block is some consecutive lines of this file |
//!
//! `MANUAL=overwrite cargo test --test manual` renews the outputs and the whole files.
#![allow(clippy::unwrap_used, clippy::panic, reason = "this is how a test fails")]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

const COMMENT: &str = "<!-- test: ";
const FENCE: &str = "```";

#[test]
fn every_block_shows_what_pl1_prints_or_what_its_file_holds() {
    let overwrite = env::var("MANUAL").is_ok_and(|value| value == "overwrite");
    let mut faults = Vec::new();
    for name in pages() {
        let mut page = Page::new(&name, overwrite);
        let renewed = page.renew(&read(&name));
        if overwrite {
            fs::write(root().join(&name), renewed).unwrap();
        }
        faults.append(&mut page.faults);
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

#[test]
fn a_block_that_is_not_true_is_a_fault() {
    let faults = |comment: &str, kind: &str, body: &str| {
        let mut page = Page::new(Path::new("page.md"), false);
        page.renew(&format!("{COMMENT}{comment} -->\n{FENCE}{kind}\n{body}\n{FENCE}\n"));
        page.faults.len()
    };
    let right = "$ pl1 examples/factorial.ces\nexamples/factorial.ces: ok";
    assert_eq!(faults("exit 0", "console", right), 0);
    assert_eq!(faults("exit 1", "console", right), 1);
    assert_eq!(faults("exit 0", "console", &right.replace("ok", "fine")), 1);
    assert_eq!(faults("file examples/list.csv", "text", ";id;+;$"), 1);
    assert_eq!(faults("part of examples/list.csv", "text", ";id;+;$"), 0);
    assert_eq!(faults("part of examples/list.csv", "text", ";id;+"), 1);
}

/// What the comment above a block says.
#[derive(Default)]
struct Clauses<'a> {
    exit: i32,
    first_lines: Option<usize>,
    needs_cc: bool,
    file: Option<&'a str>,
    part_of: Option<&'a str>,
}

impl<'a> Clauses<'a> {
    /// Reads the line above a block, which need not be a comment.
    fn parse(line: &'a str) -> Self {
        let mut clauses = Self::default();
        let Some(comment) = line.strip_prefix(COMMENT) else { return clauses };
        for clause in comment.trim_end_matches("-->").split(';') {
            match clause.split_whitespace().collect::<Vec<_>>()[..] {
                ["exit", status] => clauses.exit = status.parse().unwrap(),
                ["first", count, "lines"] => clauses.first_lines = Some(count.parse().unwrap()),
                ["needs", "cc"] => clauses.needs_cc = true,
                ["file", path] => clauses.file = Some(path),
                ["part", "of", path] => clauses.part_of = Some(path),
                _ => panic!("unknown clause in {line}"),
            }
        }
        clauses
    }
}

/// A page that is being checked.
struct Page<'a> {
    name: &'a Path,
    overwrite: bool,
    /// Where its commands run.
    folder: TempDir,
    /// The line at which the current block opens.
    line: usize,
    faults: Vec<String>,
}

impl<'a> Page<'a> {
    fn new(name: &'a Path, overwrite: bool) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for file in files_under(Path::new("examples")) {
            let copy = folder.path().join(&file);
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(root().join(&file), copy).unwrap();
        }
        Self { name, overwrite, folder, line: 0, faults: Vec::new() }
    }

    /// Gives the text of the page with every block as it should be.
    fn renew(&mut self, text: &str) -> String {
        let mut renewed = String::new();
        let mut above = "";
        let mut lines = text.lines().zip(1..);
        while let Some((line, number)) = lines.next() {
            self.line = number;
            renewed += &format!("{line}\n");
            if let Some(kind) = line.strip_prefix(FENCE) {
                let body = lines.by_ref().map(|(line, _)| line).take_while(|line| *line != FENCE);
                let shown = terminated(body);
                let right = self.right_block(kind, &Clauses::parse(above), &shown);
                if !self.overwrite && !is_same(&shown, &right) {
                    self.fail(&format!("the block shows\n{shown}but it should show\n{right}"));
                }
                renewed += &format!("{right}{FENCE}\n");
            } else if above.starts_with(COMMENT) {
                self.fail("the comment above this line is not followed by a block");
            }
            above = line;
        }
        renewed
    }

    fn right_block(&mut self, kind: &str, clauses: &Clauses, shown: &str) -> String {
        if let Some(file) = clauses.file {
            return terminated(read(file).lines());
        }
        if let Some(file) = clauses.part_of
            && !format!("\n{}", read(file)).contains(&format!("\n{shown}"))
        {
            self.fail(&format!("{file} does not have these lines"));
        }
        if kind != "console" || (clauses.needs_cc && cfg!(windows)) {
            return shown.to_owned();
        }
        let commands = shown.lines().filter_map(|line| line.strip_prefix("$ "));
        let transcripts: Vec<_> = commands.map(|line| self.transcript(line, clauses)).collect();
        transcripts.join("\n")
    }

    /// Gives a command with what it prints, less any empty lines at the end.
    fn transcript(&mut self, line: &str, clauses: &Clauses) -> String {
        let (status, printed) = self.run(line);
        if status != Some(clauses.exit) {
            self.fail(&format!("`{line}` exits with {status:?}, not {}:\n{printed}", clauses.exit));
        }
        let lines = printed.trim_end_matches('\n').lines();
        let shown = terminated(lines.take(clauses.first_lines.unwrap_or(usize::MAX)));
        format!("$ {line}\n{shown}")
    }

    fn run(&self, line: &str) -> (Option<i32>, String) {
        let words = shlex::split(line).unwrap_or_else(|| panic!("a quote is open in {line}"));
        assert_eq!(words[0], "pl1", "only pl1 is run in a console block");
        // Both streams go to one file, which keeps the order that a terminal would show.
        let terminal = tempfile::NamedTempFile::new().unwrap();
        let stream = || terminal.as_file().try_clone().unwrap();
        let (arguments, stdout) = match &words[1..] {
            [arguments @ .., sign, file] if sign == ">" => {
                (arguments, fs::File::create(self.folder.path().join(file)).unwrap())
            }
            arguments => (arguments, stream()),
        };
        let status = Command::new(env!("CARGO_BIN_EXE_pl1"))
            .args(arguments)
            .current_dir(&self.folder)
            .env("LC_ALL", if self.is_spanish() { "es_ES.UTF-8" } else { "C" })
            .env("NO_COLOR", "1")
            .stdin(Stdio::null())
            .stdout(stdout)
            .stderr(stream())
            .status()
            .unwrap();
        (status.code(), fs::read_to_string(terminal.path()).unwrap())
    }

    fn is_spanish(&self) -> bool {
        self.name.starts_with("book/src/es") || self.name == Path::new("README.es.md")
    }

    fn fail(&mut self, fault: &str) {
        self.faults.push(format!("{}:{}: {fault}", self.name.display(), self.line));
    }
}

/// On Windows, a path that pl1 has put together has backslashes where the manual has slashes.
fn is_same(shown: &str, right: &str) -> bool {
    if cfg!(windows) {
        shown.replace('\\', "/") == right.replace('\\', "/")
    } else {
        shown == right
    }
}

fn terminated<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(Path::new("book/src"));
    pages.retain(|file| file.extension().is_some_and(|extension| extension == "md"));
    pages.extend(["README.md", "README.es.md"].map(PathBuf::from));
    pages
}

/// Lists the files at any depth, less those that trying `pl1 test` on an example leaves behind.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let path = folder.join(entry.unwrap().file_name());
        if root().join(&path).is_file() {
            files.push(path);
        } else if !path.ends_with("pl1-failures") {
            files.append(&mut files_under(&path));
        }
    }
    files
}

fn read(file: impl AsRef<Path>) -> String {
    let path = root().join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}
