//! What `grade` and `test` share: how students' compilers are run.

use std::path::Path;
use std::time::Duration;

use clap::Args;
use pl1_classroom::grade::Command;
use pl1_core::Text;

#[derive(Args)]
pub(crate) struct Compilers {
    /// Run each compiler under bubblewrap, with no network and no sight of other files
    #[arg(long)]
    pub(crate) sandbox: bool,
    /// How long one run of a compiler may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
}

impl Compilers {
    /// The command of `--run`. In a sandbox it has no sight of the `private` paths.
    pub(crate) fn command(&self, line: &str, private: &[&Path]) -> Result<Command, Text> {
        let command = Command::new(line, self.timeout)?;
        if self.sandbox { command.sandboxed(private) } else { Ok(command) }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a number of seconds above 0")
}
