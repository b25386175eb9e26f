//! A folder of programs, and how they are graded.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pl1_compare::model::Model;
use pl1_core::detection::Chosen;
use pl1_core::{
    Artefact, Diagnostics, Frontend, Language, Phase, Source, Text, describe_io_error, text,
};

use super::contents::{self, Contents};
use super::run::Wishes;
use super::settings::SuiteSettings;
use super::{Command, names};
use crate::files::{self, Problem};
use crate::{Criteria, FixedNames, Limits, NoteKind, Reference, Subject};

/// Where [`Suite::frontends`] has the dialect of the students in no group.
pub(super) const USUAL: usize = 0;

/// What the command line says. It wins over `pl1.toml`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The language of the programs.
    pub language: Option<&'static Language>,
    /// Their dialect, for students in no group.
    pub dialect: Option<String>,
    /// The last phase.
    pub phase: Option<Phase>,
    /// Whether every note counts as a difference.
    pub is_strict: bool,
    /// The kinds of note that count even if not all do.
    pub strict_about: Vec<NoteKind>,
    /// Whether only the numbers in a program's output are compared.
    pub is_values_only: bool,
    /// A file of token codes that are not to be inferred.
    pub names: Option<PathBuf>,
    /// The instructor's own hand-in, a folder or a zip. [`Suite::follow_reference`] makes it the truth.
    pub reference: Option<PathBuf>,
    /// How far the programs are run.
    pub limits: Limits,
}

#[derive(Clone)]
pub(super) struct Program {
    pub(super) source: Source,
    /// As the file has them.
    pub(super) bytes: Vec<u8>,
    pub(super) stem: String,
    pub(super) weight: f64,
    /// What it reads when it is run, if its output is graded.
    pub(super) input: Option<Source>,
    /// What the instructor's own hand-in says of it.
    pub(super) model: Option<Arc<Model>>,
}

/// The programs that a class is graded on.
#[derive(Clone)]
pub struct Suite {
    pub(super) programs: Vec<Program>,
    pub(super) criteria: Criteria,
    pub(super) shared_grammar: String,
    /// The front end of students in no group, then that of each group.
    pub(super) frontends: Vec<Arc<dyn Frontend>>,
    notes: Vec<Text>,
    pub(super) settings: SuiteSettings,
    pub(super) chosen: Chosen,
    limits: Limits,
    pub(super) reference: Option<PathBuf>,
}

impl Suite {
    /// Reads the programs in `folder`, and its `pl1.toml` if it has one.
    pub fn open(
        folder: &Path,
        languages: &[&'static Language],
        options: &Options,
    ) -> Result<Suite, Problem> {
        let shown = folder.display().to_string();
        let entries = folder
            .read_dir()
            .map_err(|error| files::cannot_read(&shown, &describe_io_error(&error)))?;
        let is_visible = |path: &PathBuf| path.is_file() && !name_of(path).starts_with('.');
        let mut paths: Vec<PathBuf> =
            entries.flatten().map(|entry| entry.path()).filter(is_visible).collect();
        paths.sort();
        let mut settings = read_settings(folder, &paths)?;
        settings.phase = options.phase.or(settings.phase);
        let Contents { programs, frontend: usual, notes } =
            contents::read(folder, &paths, languages, options, &settings)?;
        let language = usual.language();
        let mut criteria = Criteria::default();
        criteria.is_strict = options.is_strict;
        criteria.strict_about = [&options.strict_about[..], &settings.strict_about].concat();
        criteria.is_values_only = options.is_values_only || settings.is_values_only;
        if let Some(path) =
            options.names.clone().or(settings.names.as_ref().map(|name| folder.join(name)))
        {
            criteria.names =
                FixedNames::read(&files::read(&path, &path.display().to_string())?, &*usual)?;
        }
        let mut frontends = vec![usual];
        for (_, dialect) in &settings.groups {
            frontends.push(files::frontend(language, Some(dialect), folder)?.into());
        }
        let programs = programs.into_iter().map(|(path, source)| program(path, source, &settings));
        let shared_grammar =
            settings.files.iter().find(|(key, name)| key == "grammar" && !name.contains('{'));
        let shared_grammar = shared_grammar.map_or("grammar.txt", |(_, name)| name).to_owned();
        let mut suite = Suite {
            programs: programs.collect::<Result<_, _>>()?,
            criteria,
            shared_grammar,
            frontends,
            notes,
            chosen: if options.dialect.is_some() || settings.dialect.is_some() {
                Chosen::ByName
            } else {
                Chosen::ByDefault
            },
            settings,
            limits: options.limits,
            reference: options.reference.clone(),
        };
        suite.check_subjects()?;
        suite.check_inputs()?;
        suite.await_reference()?;
        suite.check_generation()?;
        Ok(suite)
    }

    /// A suite that no folder has.
    pub(super) fn of(frontend: Arc<dyn Frontend>, programs: Vec<Program>, phase: Phase) -> Suite {
        Suite {
            reference: None,
            programs,
            criteria: Criteria::default(),
            shared_grammar: "grammar.txt".into(),
            frontends: vec![frontend],
            notes: Vec::new(),
            settings: SuiteSettings { phase: Some(phase), ..SuiteSettings::default() },
            chosen: Chosen::ByName,
            limits: Limits::default(),
        }
    }

    /// What was guessed about the suite, for the instructor to know.
    pub fn notes(&self) -> &[Text] {
        &self.notes
    }

    fn check_subjects(&self) -> Result<(), Text> {
        let Some(first) = self.programs.first() else { return Ok(()) };
        let offered = self.reference(&*self.frontends[USUAL], first).subjects();
        match self.settings.subjects.iter().flatten().find(|subject| !offered.contains(subject)) {
            Some(subject) => Err(subject.refusal(&offered)),
            None => Ok(()),
        }
    }

    /// With no input the right output would be cut short, and the whole class would lose its points.
    fn check_inputs(&self) -> Result<(), Text> {
        let reads = |program: &&Program| {
            self.frontends.iter().any(|it| self.reference(&**it, program).reads_input())
        };
        let unfed = |program: &&Program| self.settings.grades_output() && program.input.is_none();
        let Some(program) = self.programs.iter().filter(unfed).find(reads) else { return Ok(()) };
        let (name, input) = (program.source.name(), input_name(&program.stem));
        Err(text!(
            "{name} reads input: put it in the suite, as {input}",
            "{name} lee datos: ponlos en la batería, en {input}"
        ))
    }

    /// Refuses a command that takes the program on standard input, if the program's own input must go there.
    pub fn check_command(&self, command: &Command) -> Result<(), Text> {
        if !command.feeds_the_program() || self.programs.iter().all(|it| it.input.is_none()) {
            return Ok(());
        }
        Err(text!(
            "standard input is for what the programs read: name the program in `--run` with `{{file}}`",
            "la entrada estándar es para lo que leen los programas: nombra el programa en `--run` con `{{file}}`"
        ))
    }

    pub(super) fn last_phase(&self) -> Phase {
        self.settings.phase.unwrap_or(Phase::Semantic)
    }

    pub(super) fn reference<'s>(
        &self,
        frontend: &'s dyn Frontend,
        program: &'s Program,
    ) -> Reference<'s> {
        Reference::new(frontend, &program.source, self.last_phase())
            .run_with(program.input.as_ref(), self.limits)
            .following(program.model.as_deref())
    }

    /// The answers to each program, in one `dialect`.
    pub(super) fn references(&self, dialect: usize) -> Vec<Reference<'_>> {
        self.programs.iter().map(|it| self.reference(&*self.frontends[dialect], it)).collect()
    }

    /// Which front end a student has: that of the longest group whose words are in the student's name.
    pub(super) fn dialect_of(&self, student: &str) -> usize {
        let groups = self.settings.groups.iter().map(|(group, _)| group.as_str());
        names::longest_in(student, groups).map_or(USUAL, |index| index + 1)
    }

    /// What the suite says of how a student's compiler starts.
    pub(super) fn wishes_for(&self, student: &str) -> Option<&Wishes> {
        let runs = &self.settings.runs;
        names::longest_in(student, runs.iter().map(|(key, _)| key.as_str())).map(|it| &runs[it].1)
    }

    /// The names under which a run's file is taken for `subject`, whatever it holds.
    pub(super) fn names_of_written(&self, subject: Subject, program: &Program) -> [String; 2] {
        [self.file_name(subject.name(), program), format!("{}.txt", subject.name())]
    }

    /// What a program is graded on: a wrong one only on its errors.
    pub(super) fn subjects(&self, reference: &Reference) -> Vec<Subject> {
        if !reference.is_right() {
            return vec![Subject::Errors];
        }
        let handed_in: Vec<&str> =
            reference.frontend().hand_in().iter().copied().map(Artefact::name).collect();
        let is_chosen = |subject: &Subject| match &self.settings.subjects {
            // Only the model's errors tell whether the program is right.
            _ if *subject == Subject::Errors && reference.awaits_model() => true,
            Some(chosen) => chosen.contains(subject),
            None => *subject == Subject::Errors || handed_in.contains(&subject.name()),
        };
        reference.subjects().into_iter().filter(is_chosen).collect()
    }

    pub(super) fn weight(&self, subject: Subject) -> f64 {
        self.settings
            .weights
            .iter()
            .find(|(name, _)| name == subject.name())
            .map_or(1.0, |&(_, weight)| weight)
    }

    /// Where a student keeps one file of one program.
    pub(super) fn file_name(&self, artefact: &str, program: &Program) -> String {
        match self.settings.files.iter().find(|(key, _)| key == artefact) {
            Some((_, pattern)) => {
                pattern.replace("{stem}", &program.stem).replace("{file}", program.source.name())
            }
            None => format!("{}.{artefact}.txt", program.stem),
        }
    }
}

pub(super) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn stem_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn input_name(stem: &str) -> String {
    format!("{stem}.input.txt")
}

fn read_settings(folder: &Path, paths: &[PathBuf]) -> Result<SuiteSettings, Problem> {
    let path = folder.join("pl1.toml");
    if !path.exists() {
        return Ok(SuiteSettings::default());
    }
    let source = files::read(&path, &path.display().to_string())?;
    let names: Vec<String> = paths
        .iter()
        .filter(|&other| *other != path)
        .flat_map(|it| [stem_of(it), name_of(it)])
        .collect();
    let mut diagnostics = Diagnostics::default();
    let settings = SuiteSettings::read(
        &source,
        &names.iter().map(String::as_str).collect::<Vec<_>>(),
        &mut diagnostics,
    );
    if diagnostics.has_errors() {
        Err(Problem::Malformed(Box::new((source, diagnostics))))
    } else {
        Ok(settings)
    }
}

fn program(path: PathBuf, source: Source, settings: &SuiteSettings) -> Result<Program, Text> {
    let (name, stem) = (name_of(&path), stem_of(&path));
    let weight = settings
        .case_weights
        .iter()
        .find(|(key, _)| *key == name || *key == stem)
        .map_or(1.0, |&(_, weight)| weight);
    let input = Some(path.with_file_name(input_name(&stem)))
        .filter(|input| settings.grades_output() && input.exists())
        .map(|input| files::read(&input, &name_of(&input)))
        .transpose()?;
    let bytes = std::fs::read(&path)
        .map_err(|error| files::cannot_read(&name, &describe_io_error(&error)))?;
    Ok(Program { source, bytes, stem, weight, input, model: None })
}
