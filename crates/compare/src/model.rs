//! The right answers as a model gives them: a hand-in of the instructor's own.

use pl1_core::{MAX_FILE_BYTES, Source, Text, text};

use crate::errors::modelled::Error;
use crate::output::Expected;
use crate::symbols::modelled::Tables;
use crate::tokens::listed::Tokens;
use crate::{Criteria, HandedIn, Reference, Status, Subject, Verdict, Work, sorting};

/// What the instructor's hand-in says of one program. The default is one that is yet to be read.
#[derive(Default)]
pub struct Model {
    /// What is not here is left to pl1's front end.
    truths: Vec<(Subject, Truth)>,
    /// The size of each of its files.
    sizes: Vec<(Subject, usize)>,
    has_error: bool,
}

/// What one of a student's files is held against.
pub(crate) enum Truth {
    Tokens(Tokens),
    Tables(Tables),
    /// The first error, if there is one.
    Error(Option<Error>),
    /// Code or output, which takes the place of pl1's own.
    Text(Source),
    /// Nothing, for this reason.
    Lacking(Text),
}

impl Model {
    /// Reads the instructor's work on each program. Token codes are sorted out once, from all of it.
    pub fn read_all(cases: &[(&Reference, &Work)]) -> Vec<Model> {
        let mut models: Vec<Model> =
            cases.iter().map(|(reference, work)| Model::read(reference, work)).collect();
        let listings = models.iter_mut().zip(cases).flat_map(|(model, (reference, _))| {
            model.truths.iter_mut().filter_map(|(_, truth)| match truth {
                Truth::Tokens(tokens) => Some((reference.source(), tokens)),
                _ => None,
            })
        });
        Tokens::sort_all(listings.collect());
        models
    }

    fn read(reference: &Reference, work: &Work) -> Model {
        let mut model = Model::default();
        for (subject, file) in &work.files {
            model.sizes.push((*subject, file.as_ref().map_or(0, |it| it.text().len())));
            let truth =
                truth(reference, *subject, file).unwrap_or_else(|it| Some(Truth::Lacking(it)));
            model.truths.extend(truth.map(|truth| (*subject, truth)));
        }
        model.has_error = matches!(model.truth(Subject::Errors), Some(Truth::Error(Some(_))));
        let others = work.files.iter().map(|it| it.0).filter(|&it| it != Subject::Errors);
        let lacks_the_rest = others.clone().count() > 0 && others.clone().all(|it| !model.has(it));
        // What was written before a crash may be cut short, and silence alone does not show that
        // the model ever saw the program.
        let doubt = match model.truth(Subject::Errors) {
            Some(Truth::Lacking(why)) if !lacks_the_rest => Some(why.clone()),
            _ if lacks_the_rest && !model.has_error => model.gaps().next().map(|it| it.1.clone()),
            _ => None,
        };
        if model.has_error {
            model.truths.retain(|(subject, _)| *subject == Subject::Errors);
        } else if let Some(why) = doubt {
            model.truths =
                work.files.iter().map(|it| (it.0, Truth::Lacking(why.clone()))).collect();
        }
        model
    }

    /// Leaves to pl1's front end whatever the `models` agree with it on, since it knows better what
    /// the course leaves open. The references of the `cases` follow no model.
    pub fn defer(models: &mut [Model], cases: &[(&Reference, &Work)], criteria: &Criteria) {
        let verdicts = crate::compare(cases, criteria);
        for ((model, (reference, _)), verdicts) in models.iter_mut().zip(cases).zip(&verdicts) {
            let mut agreed: Vec<Subject> = verdicts
                .iter()
                .filter(|it| it.status == Status::Same)
                .map(|it| it.subject)
                .collect();
            if model.is_right() == reference.is_right() && model.has(Subject::Errors) {
                agreed.retain(|&it| it != Subject::Tokens);
                model.truths.retain(|(subject, _)| !agreed.contains(subject));
            }
        }
        // One renaming holds across the suite, so tokens are left to pl1 in every program or in none.
        let has_tokens =
            |model: &Model| matches!(model.truth(Subject::Tokens), Some(Truth::Tokens(_)));
        let agrees =
            |((model, (reference, _)), verdicts): ((&Model, &(&Reference, _)), &Vec<Verdict>)| {
                let is_same =
                    |it: &Verdict| it.subject == Subject::Tokens && it.status == Status::Same;
                !has_tokens(model) || (reference.is_right() && verdicts.iter().any(is_same))
            };
        if models.iter().zip(cases).zip(&verdicts).all(agrees) {
            for model in models {
                model.truths.retain(|(_, truth)| !matches!(truth, Truth::Tokens(_)));
            }
        }
    }

    /// Whether it tells of no error.
    pub fn is_right(&self) -> bool {
        !self.has_error
    }

    /// Whether it gives an answer about `subject`.
    pub fn has(&self, subject: Subject) -> bool {
        let is_graded = self.is_right() || subject == Subject::Errors;
        let was_sought = self.sizes.iter().any(|it| it.0 == subject);
        is_graded && was_sought && !matches!(self.truth(subject), Some(Truth::Lacking(_)))
    }

    /// What it gives no answer about, and why.
    pub fn gaps(&self) -> impl Iterator<Item = (Subject, &Text)> {
        self.truths.iter().filter_map(|(subject, truth)| match truth {
            Truth::Lacking(why) => Some((*subject, why)),
            _ => None,
        })
    }

    fn is_unread(&self) -> bool {
        self.sizes.is_empty()
    }

    fn truth(&self, subject: Subject) -> Option<&Truth> {
        self.truths.iter().find(|it| it.0 == subject).map(|it| &it.1)
    }

    /// How many more bytes of a file can matter than pl1 would think.
    pub(crate) fn room_for(&self, subject: Subject) -> usize {
        const UNREAD: usize = MAX_FILE_BYTES / 4;
        let size = self.sizes.iter().find(|it| it.0 == subject).map_or(0, |it| it.1);
        if self.is_unread() { UNREAD } else { 4 * size }
    }
}

/// What the model's `file` makes true, unless pl1 is to judge that.
fn truth(reference: &Reference, subject: Subject, file: &HandedIn) -> Result<Option<Truth>, Text> {
    let file = file.as_ref().map_err(Text::clone)?;
    let nothing = || {
        let name = Text::code(file.name());
        text!("nothing of the kind can be read in {name}", "no se lee nada de eso en {name}")
    };
    let truth = match subject {
        Subject::Tokens => Tokens::read(reference, file).map(Truth::Tokens),
        Subject::Symbols => Tables::read(reference, file).map(Truth::Tables),
        Subject::Errors => Some(Truth::Error(Error::read(reference, file)?)),
        Subject::Code => {
            sorting::pick(reference, subject, &[file]).map(|_| Truth::Text(file.clone()))
        }
        Subject::Output => (!file.text().trim().is_empty()).then(|| Truth::Text(file.clone())),
        // Each parse is on its own grammar, so two cannot be held against one another.
        Subject::Parse if reference.parses() => return Ok(None),
        Subject::Parse => {
            return Err(text!(
                "a parse is judged on pl1's tokens, and pl1 cannot parse this program",
                "un análisis se juzga con los tokens de pl1, y pl1 no puede analizar este programa"
            ));
        }
    };
    truth.map(Some).ok_or_else(nothing)
}

pub(crate) fn skipped(subject: Subject, why: &Text) -> Verdict {
    Verdict::new(subject).skip(text!(
        "the instructor's reference gives nothing to compare this with: {why}",
        "la referencia del profesor no da nada con que comparar esto: {why}"
    ))
}

impl<'a> Reference<'a> {
    /// Takes the right answers from `model`, if there is one.
    #[doc(hidden)]
    #[must_use]
    pub fn following(mut self, model: Option<&'a Model>) -> Self {
        self.model = model;
        if let Some(Truth::Text(output)) = self.truth(Subject::Output) {
            self.output = Expected::as_in(output).into();
        }
        if let Some(Truth::Text(code)) = self.truth(Subject::Code) {
            let document = crate::own_formats::Document::new(code.text(), "code");
            self.analysis.code = Some(document.text().to_owned());
            self.analysis.code_origins.clear();
        }
        self
    }

    /// Whether it follows a model that is yet to be read.
    #[doc(hidden)]
    pub fn awaits_model(&self) -> bool {
        self.model.is_some_and(Model::is_unread)
    }

    /// What the model says about `subject`, unless pl1's front end is to judge that.
    pub(crate) fn truth(&self, subject: Subject) -> Option<&'a Truth> {
        static UNREAD: Truth = Truth::Lacking(Text::new("it was not read", "no se ha leído"));
        if self.awaits_model() { Some(&UNREAD) } else { self.model?.truth(subject) }
    }
}
