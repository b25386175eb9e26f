//! One way of starting a compiler on a program.

use std::borrow::Cow;
use std::fs;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use pl1_core::{Text, text};

use super::process::Start;
use crate::grade::suite::Program;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::grade) struct Launch {
    /// The folder that it runs in, within the hand-in.
    pub(super) home: PathBuf,
    pub(super) words: Vec<String>,
    /// Where the compiler expects the source, unless that is under its own name.
    pub(super) place: Option<String>,
    pub(super) feed: Feed,
    /// With none, the program is as the suite has it.
    pub(super) newline: Option<Newline>,
}

/// What goes to standard input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Feed {
    /// Only what the program reads when it runs.
    #[default]
    Input,
    /// The program's text.
    Program,
    /// These answers, and then what the program reads.
    Answers(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Newline {
    Lf,
    Crlf,
}

pub(super) fn split(line: &str) -> Result<Vec<String>, Text> {
    let line = if cfg!(windows) { line.replace('\\', "/") } else { line.to_owned() };
    shlex::split(&line).filter(|words| !words.is_empty()).ok_or_else(|| {
        text!(
            "the command is empty or has an unclosed quote",
            "la orden está vacía o tiene una comilla sin cerrar"
        )
    })
}

pub(super) fn names_the_program(words: &[String]) -> bool {
    words.iter().any(|word| word.contains("{file}") || word.contains("{stem}"))
}

impl Launch {
    /// Puts `program` in its place under `root`. Gives that place, and what to start.
    pub(super) fn prepare(&self, root: &Path, program: &Program) -> io::Result<(PathBuf, Start)> {
        let named = |pattern: &str, file: &str| {
            pattern.replace("{file}", file).replace("{stem}", &program.stem)
        };
        let file = named(self.place.as_deref().unwrap_or("{file}"), program.source.name());
        let place: PathBuf =
            self.home.join(&file).components().filter(|it| it.as_os_str() != ".").collect();
        let (path, bytes) = (root.join(&place), self.bytes_of(program));
        fs::create_dir_all(path.parent().unwrap_or(root))?;
        _ = fs::remove_file(&path);
        fs::write(&path, &bytes)?;
        let input = program.input.as_ref().map_or("", |input| input.text());
        let input = match &self.feed {
            Feed::Input => stream(input.as_bytes())?,
            Feed::Program => stream(&bytes)?,
            Feed::Answers(answers) => stream((named(answers, &file) + input).as_bytes())?,
        };
        let words = self.words.iter().map(|word| named(word, &file)).collect();
        Ok((place, Start { words, home: self.home.clone(), input }))
    }

    fn bytes_of<'p>(&self, program: &'p Program) -> Cow<'p, [u8]> {
        let is_utf16 = program.bytes.contains(&0);
        let Some(newline) = self.newline.filter(|_| !is_utf16) else {
            return Cow::from(&program.bytes);
        };
        let lines = program.bytes.split(|&byte| byte == b'\n');
        let lines: Vec<&[u8]> =
            lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect();
        lines.join(if newline == Newline::Crlf { &b"\r\n"[..] } else { b"\n" }).into()
    }

    /// The script or the jar that an interpreter is given, if there is no such file under `root`.
    pub(super) fn absent_script(&self, root: &Path) -> Option<&str> {
        let script = self.words.iter().skip(1).find(|word| !word.starts_with('-'))?;
        let extensions = [".jar", ".py", ".sh", ".rb", ".pl", ".js"];
        let is_file_name =
            extensions.iter().any(|it| script.ends_with(it)) && !script.contains(['{', ' ']);
        (is_file_name && !root.join(&self.home).join(script).exists()).then_some(script)
    }

    /// The command, as it would be written.
    pub(super) fn line(&self) -> String {
        let quoted = |word: &String| {
            if word.contains([' ', '\'']) { format!("\"{word}\"") } else { word.clone() }
        };
        self.words.iter().map(quoted).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn describe(&self) -> Text {
        let mut how = Text::code(&self.line());
        if let Some(place) = self.place.as_deref().map(Text::code) {
            how = text!("{how}, with the program as {place}", "{how}, con el programa en {place}");
        }
        how = match &self.feed {
            Feed::Input => how,
            Feed::Program => text!(
                "{how}, with the program on standard input",
                "{how}, con el programa en la entrada estándar"
            ),
            Feed::Answers(answers) => {
                let answers = Text::code(&answers.escape_debug().to_string());
                text!(
                    "{how}, with {answers} on standard input",
                    "{how}, con {answers} en la entrada estándar"
                )
            }
        };
        if self.newline == Some(Newline::Crlf) {
            how = text!("{how}, with CRLF line ends", "{how}, con finales de línea CRLF");
        }
        how
    }
}

/// A file, not a pipe: a compiler that never reads it blocks nobody.
fn stream(bytes: &[u8]) -> io::Result<Stdio> {
    if bytes.is_empty() {
        return Ok(Stdio::null());
    }
    let mut copy = tempfile::tempfile()?;
    copy.write_all(bytes)?;
    copy.rewind()?;
    Ok(copy.into())
}
