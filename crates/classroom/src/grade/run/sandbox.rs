//! Confines a compiler with bubblewrap: it sees the system's programs and its own folder, and no network.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use pl1_core::{Text, describe_io_error, text};

use super::process::Ended;

/// Where the compiler finds its hand-in.
pub(super) const ROOT: &str = "/hand-in";
const SYSTEM: [&str; 8] = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/opt"];
/// The variables that it keeps. Others may hold the instructor's secrets.
const KEPT: [&str; 4] = ["PATH", "LANG", "LC_ALL", "JAVA_HOME"];

#[derive(Clone, Debug)]
pub(super) struct Sandbox {
    options: Vec<OsString>,
}

impl Sandbox {
    /// Fails unless bubblewrap works here.
    pub(super) fn new(private: &[&Path]) -> Result<Sandbox, Text> {
        let mut options: Vec<OsString> = Vec::new();
        let mut add = |words: &[&str]| options.extend(words.iter().map(OsString::from));
        add(&["--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"]);
        for folder in SYSTEM {
            add(&["--ro-bind-try", folder, folder]);
        }
        add(&["--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp", "--setenv", "HOME", "/tmp"]);
        let own = std::env::home_dir().into_iter().chain([std::env::temp_dir()]);
        let private =
            private.iter().map(PathBuf::from).chain(own).filter_map(|it| it.canonicalize().ok());
        let mut seen: Vec<PathBuf> =
            private.filter(|path| SYSTEM.iter().any(|it| path.starts_with(it))).collect();
        seen.sort();
        seen.dedup_by(|inner, outer| inner.starts_with(outer));
        for path in seen {
            let cover: &[&str] =
                if path.is_dir() { &["--tmpfs"] } else { &["--ro-bind", "/dev/null"] };
            options.extend(cover.iter().map(OsString::from).chain([path.into()]));
        }
        let sandbox = Sandbox { options };
        let why = match sandbox.bare().arg("true").stdin(Stdio::null()).output() {
            Ok(output) if output.status.success() => return Ok(sandbox),
            Ok(output) => Text::code(String::from_utf8_lossy(&output.stderr).trim()),
            Err(error) => describe_io_error(&error),
        };
        Err(text!(
            "`--sandbox` needs Linux and a working `bwrap`, from the package `bubblewrap`: {why}",
            "`--sandbox` necesita Linux y un `bwrap` que funcione, del paquete `bubblewrap`: {why}"
        ))
    }

    /// Starts `program` in the folder `home` of the hand-in at `root`.
    pub(super) fn command(&self, root: &Path, home: &Path, program: &Path) -> Command {
        let mut command = self.bare();
        command.arg("--bind").arg(root).arg(ROOT).arg("--chdir").arg(Path::new(ROOT).join(home));
        command.arg("--").arg(program);
        command
    }

    fn bare(&self) -> Command {
        let mut command = Command::new("bwrap");
        let kept = KEPT.into_iter().filter_map(|name| Some((name, std::env::var_os(name)?)));
        command.env_clear().envs(kept).args(&self.options);
        command
    }
}

pub(super) fn could_not_start(ended: &Ended) -> bool {
    let [_, err] = ended.streams(64);
    !ended.status.success() && err.file.is_ok_and(|it| it.text().starts_with("bwrap: execvp"))
}

/// bubblewrap reports a signal as 128 more than its number. These are those of a fault or a kill.
pub(super) fn is_crash(code: i32) -> bool {
    matches!(code - 128, 4 | 6..=9 | 11)
}
