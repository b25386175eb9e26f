//! Finds the artefacts among the files that were handed in.

use std::cell::LazyCell;

use pl1_core::{Text, text};

use super::candidates::{self, Candidates, may_be_artefact};
use super::{Gatherer, Question, missing, silence};
use crate::files::Start;
use crate::grade::index::Found;
use crate::grade::names::{self, Keys};
use crate::grade::suite::Program;
use crate::{Subject, Work};

impl<'a> Gatherer<'a> {
    /// From the files that were handed in. `loss` is why some of them may be lacking.
    pub(in crate::grade) fn stored(&self, question: Question, loss: Option<&Text>) -> Work {
        let Question { program, reference, subjects } = question;
        let name = |subject: Subject| self.suite.file_name(subject.name(), program);
        let candidates = LazyCell::new(|| {
            let named: Vec<&Found> =
                subjects.iter().filter_map(|&it| self.stored.matching(&name(it)).next()).collect();
            let is_free = |found: &&Found| named.iter().all(|it| it.path != found.path);
            Candidates::new(question, self.about(program).into_iter().filter(is_free))
        });
        let find = |&subject: &Subject| {
            (self.stored.read(&name(subject), reference.most_bytes(subject)))
                .or_else(|| candidates.holding(subject, &[]))
                .or_else(|| candidates.called(subject))
        };
        let files: Vec<Option<Start>> = subjects.iter().map(find).collect();
        let is_only_silence_due = subjects == [Subject::Errors] && reference.is_right();
        let may_be_silent = is_only_silence_due || files.iter().any(Option::is_some);
        let absent = |subject: Subject| match loss {
            // A compiler that finds no errors need not write a file of them.
            _ if subject == Subject::Errors && may_be_silent => silence(),
            Some(why) => Err(text!("{}; {why}", "{}; {why}", missing(&name(subject)))).into(),
            None => Err(missing(&name(subject))).into(),
        };
        let mut work = Work::default();
        for (&subject, file) in subjects.iter().zip(files) {
            file.unwrap_or_else(|| absent(subject)).add_to(&mut work, subject);
        }
        self.grammars.add_to(&mut work, question, None);
        work
    }

    /// The stored files whose paths name `program`. If it is the suite's only one, they need not.
    fn about(&self, program: &Program) -> Vec<&'a Found> {
        let programs = &self.suite.programs;
        let by_program = self.by_program.get_or_init(|| self.sort_by_program());
        let named = programs.iter().zip(by_program).filter(|(it, _)| it.stem == program.stem);
        let is_other_file = |it: &&Found| !it.name().eq_ignore_ascii_case(program.source.name());
        let named: Vec<&Found> =
            named.flat_map(|(_, files)| files).copied().filter(is_other_file).collect();
        if named.is_empty() && programs.len() == 1 {
            return self
                .stored
                .files
                .iter()
                .filter(|it| may_be_artefact(it))
                .filter(is_other_file)
                .collect();
        }
        named
    }

    /// A file goes with the longest stem in its name, or else in that of its nearest folder.
    fn sort_by_program(&self) -> Vec<Vec<&'a Found>> {
        let programs = &self.suite.programs;
        let stems = Keys::new(programs.iter().map(|it| it.stem.as_str()));
        // `suma/tabla.txt` is not about the program `tabla.js`.
        let artefacts = Subject::ALL.iter().flat_map(|&it| candidates::words_for(it));
        let vague: Vec<usize> = artefacts.flat_map(|word| stems.all_in(word)).collect();
        let mut by_program = vec![Vec::new(); programs.len()];
        for found in self.stored.files.iter().filter(|it| may_be_artefact(it)) {
            let path = names::without_copy_mark(&found.relative);
            let named = path.rsplit('/').flat_map(|part| stems.all_in(part));
            if let Some(program) = named.min_by_key(|program| vague.contains(program)) {
                by_program[program].push(found);
            }
        }
        by_program
    }
}
