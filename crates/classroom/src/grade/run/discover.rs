//! Finds what can be started in a hand-in, and the folder to start it in.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use pl1_compare::plain;

use crate::grade::index::{Found, Index};

/// How many of a hand-in's programs are tried.
const MOST_TRIED: usize = 4;
const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };
/// Folders and files that hold the tools which a compiler is made or tested with.
const TOOLS: [&str; 14] = [
    "lib/",
    "libs/",
    "venv/",
    "node_modules/",
    "wrapper",
    "gradlew",
    "mvnw",
    "jflex",
    "cup",
    "antlr",
    "vast",
    "sdgll1",
    "setup.py",
    "test",
];

/// A program of the hand-in, with the words that go before its path.
pub(super) struct Startable<'f> {
    pub(super) path: &'f Path,
    pub(super) interpreter: &'static [&'static str],
}

/// Likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Jar,
    Main,
    Executable,
    ScriptWithMain,
    OtherScript,
}

pub(super) fn programs(files: &Index) -> Vec<Startable<'_>> {
    let mut ranked: Vec<_> = files
        .files
        .iter()
        .filter_map(|found| {
            let (rank, interpreter) = recognise(found)?;
            let name = plain(&found.relative);
            let is_tool = TOOLS.iter().any(|tool| name.contains(tool));
            Some(((is_tool, rank), Startable { path: Path::new(&found.relative), interpreter }))
        })
        .collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, program)| program).take(MOST_TRIED).collect()
}

fn recognise(found: &Found) -> Option<(Rank, &'static [&'static str])> {
    let name = found.path.file_name()?.to_string_lossy().to_lowercase();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    let is_main = ["main", "__main__", "index"].contains(&stem);
    let start = |bytes: u64| {
        let mut start = Vec::new();
        _ = File::open(&found.path).and_then(|file| file.take(bytes).read_to_end(&mut start));
        String::from_utf8_lossy(&start).into_owned()
    };
    let script = if is_main { Rank::Main } else { Rank::OtherScript };
    Some(match extension {
        "jar" => (has_main_class(&found.path).then_some(Rank::Jar)?, &["java", "-jar"]),
        "py" if !is_main && start(1 << 18).contains("__main__") => {
            (Rank::ScriptWithMain, &[PYTHON])
        }
        "py" if stem != "__init__" => (script, &[PYTHON]),
        "rb" => (script, &["ruby"]),
        "pl" => (script, &["perl"]),
        // Any other is likelier to be a program for the compiler.
        "js" if is_main => (Rank::OtherScript, &["node"]),
        "exe" | "bat" | "cmd" if cfg!(windows) => (Rank::Executable, &[]),
        "o" | "so" | "class" | "txt" => return None,
        _ if cfg!(unix) && ["#!", "\x7fELF"].iter().any(|magic| start(4).starts_with(magic)) => {
            (Rank::Executable, &[])
        }
        "" | "out" if cfg!(target_os = "macos") && start(4).ends_with('\u{fffd}') => {
            (Rank::Executable, &[])
        }
        "sh" => (script, &["sh"]),
        _ => return None,
    })
}

fn has_main_class(jar: &Path) -> bool {
    let manifest = || -> Option<String> {
        let mut archive = zip::ZipArchive::new(BufReader::new(File::open(jar).ok()?)).ok()?;
        let mut text = String::new();
        archive
            .by_name("META-INF/MANIFEST.MF")
            .ok()?
            .take(1 << 20)
            .read_to_string(&mut text)
            .ok()?;
        Some(text)
    };
    manifest().is_some_and(|text| text.lines().any(|line| line.starts_with("Main-Class:")))
}

/// The file in `folder` that the first `word` of a command names. On Windows it may lack its extension.
pub(super) fn program_in(folder: &Path, word: &str) -> Option<String> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".bat", ".cmd", ""] } else { &[""] };
    endings.iter().map(|ending| format!("{word}{ending}")).find(|name| folder.join(name).is_file())
}

/// A hand-in is often a folder inside another, or a zip beside a report. A command runs in the
/// shallowest folder that has what its `words` name, or else in the first with a choice.
pub(super) fn home_of(words: &[String], root: &Path, files: &Index) -> PathBuf {
    let is_at_home_in = |folder: &&Path| {
        let inside = |word: &String| {
            let path = Path::new(word);
            (path.is_relative() && path.file_name().is_some()).then(|| root.join(folder).join(path))
        };
        // The folder `src/main/java` is not the program `java`.
        let has_program =
            inside(&words[0]).is_some() && program_in(&root.join(folder), &words[0]).is_some();
        has_program || words[1..].iter().filter_map(inside).any(|path| path.exists())
    };
    let folders: BTreeSet<&Path> =
        files.files.iter().flat_map(|it| Path::new(&it.relative).ancestors().skip(1)).collect();
    let home = folders.into_iter().filter(is_at_home_in).min_by_key(|it| it.components().count());
    home.map_or_else(|| unwrapped(root), Path::to_owned)
}

/// Goes down from `root` while there is nothing but one more folder.
pub(super) fn unwrapped(root: &Path) -> PathBuf {
    let mut folder = PathBuf::new();
    loop {
        let entries: Vec<_> =
            root.join(&folder).read_dir().into_iter().flatten().flatten().take(2).collect();
        match &entries[..] {
            [only] if only.file_type().is_ok_and(|it| it.is_dir()) => folder.push(only.file_name()),
            _ => return folder,
        }
    }
}
