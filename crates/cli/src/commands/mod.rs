//! The commands. Each has its options and a `run`, and none knows of another.

mod analyse;
mod dialect;
mod diff;
mod explain;
mod explore;
mod generate;
mod grade;
mod grammar;
mod languages;
pub(crate) mod namesakes;
mod run;
mod test;

use clap::{Parser, Subcommand};
use pl1_core::{Language, Locale, Text};

use crate::call::Call;
use crate::console::{Console, Outcome};
use crate::options::Common;

/// Shows what the lexer, parser and checker of a teaching language make of a program.
#[derive(Parser)]
#[command(name = "pl1", version, arg_required_else_help = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    analyse: analyse::Options,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Run a program
    Run(run::Options),
    /// Try every interleaving of a concurrent program
    Explore(explore::Options),
    /// Compare one student's output with the reference, by its meaning
    Diff(diff::Options),
    /// Find the bugs of your own compiler, each with a smallest program that shows it
    Test(test::Options),
    /// Write a suite of right and wrong programs for a dialect
    Generate(generate::Options),
    /// Grade a class's hand-ins on a suite of programs
    Grade(grade::Options),
    /// Check a grammar, and explain what is wrong with it
    Grammar(grammar::Options),
    /// Print the smallest dialect file that accepts some programs
    Dialect(dialect::Options),
    /// Say what a diagnostic means, with a wrong and a mended example
    Explain {
        /// A code such as E0101. Without one, list them all
        code: Option<String>,
    },
    /// List the languages with their extensions, dialects and artefacts
    Languages,
}

/// What the help ends with.
pub(crate) fn examples(program: &str, languages: &[&Language], locale: Locale) -> String {
    let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
    let extension = languages.iter().find_map(|it| it.extensions.first()).unwrap_or(&"txt");
    let file = format!("{}.{extension}", say("primes", "primos"));
    let examples = [
        (file.clone(), say("check a program", "comprueba un programa")),
        (
            format!("--emit tokens,tree {file}"),
            say("see its tokens and its parse tree", "muestra sus tokens y su árbol sintáctico"),
        ),
        (
            "explain E0101".into(),
            say("learn what an error means", "explica qué significa un error"),
        ),
    ];
    let width = examples[1].0.len();
    let lines = examples.map(|(call, job)| format!("  {program} {call:<width$}    {job}\n"));
    let statuses = say(
        "Exit status: 0 fine, 1 errors or differences, 2 wrong call or unreadable file, 3 limit reached",
        "Estado de salida: 0 todo bien, 1 errores o diferencias, 2 llamada incorrecta o fichero ilegible, 3 límite alcanzado",
    );
    format!("{}:\n{}\n{statuses}", say("Examples", "Ejemplos"), lines.concat())
}

impl Arguments {
    pub(crate) fn obey(&self, call: &Call, console: &mut Console) -> Outcome {
        let Some(command) = &self.command else {
            return analyse::run(&self.analyse, call, console);
        };
        self.analyse.refuse_before_command(call)?;
        match command {
            Command::Run(options) => run::run(options, call, console),
            Command::Explore(options) => explore::run(options, call, console),
            Command::Diff(options) => diff::run(options, call, console),
            Command::Test(options) => test::run(options, call, console),
            Command::Generate(options) => generate::run(options, call, console),
            Command::Grade(options) => grade::run(options, call, console),
            Command::Grammar(options) => grammar::run(options, call, console),
            Command::Dialect(options) => dialect::run(options, call, console),
            Command::Explain { code } => explain::run(code.as_deref(), call, console),
            Command::Languages => languages::run(call, console),
        }
    }
}
