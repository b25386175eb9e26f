//! Finding the language and the dialect of a text, among any front ends.
//!
//! The words of the text rule most front ends out. The others analyse its first lines, and the one
//! that places most tokens and keywords with the fewest errors wins.
//!
//! [`Candidates`] does that, and [`advise`] tells of a better dialect than the one that was used.

mod advice;
mod fit;

use std::sync::Arc;

use foldhash::HashMap;

pub use self::advice::{Advice, Chosen, advise, better_dialect};
pub use self::fit::Confidence;
use self::fit::{Fit, Sample};
use crate::{Frontend, Language, Source, Text, TokenClass, text};

/// The front ends that a text may be for. Among equals the first is taken.
#[derive(Clone)]
pub struct Candidates(Vec<Arc<dyn Frontend>>);

/// What some programs were taken for.
#[derive(Clone)]
#[non_exhaustive]
pub struct Detection {
    /// The front end that fits best.
    pub frontend: Arc<dyn Frontend>,
    /// Those that fit just as well.
    pub rivals: Vec<Arc<dyn Frontend>>,
    /// How well they fit.
    pub confidence: Confidence,
    /// The usual dialect, if it has the same words and finds an error or two that `frontend` does not.
    near_miss: Option<Arc<dyn Frontend>>,
    /// Whether only the start of a long program was read.
    is_partial: bool,
}

impl Candidates {
    /// These front ends.
    pub fn new(frontends: impl IntoIterator<Item = Box<dyn Frontend>>) -> Candidates {
        Candidates(frontends.into_iter().map(Arc::from).collect())
    }

    /// Every built-in dialect of `languages`.
    pub fn of(languages: &[&Language]) -> Candidates {
        Candidates::new(languages.iter().flat_map(|language| {
            let mut frontends = language.frontends();
            let preferred = language.preferred_dialects;
            let place = |name: Option<&str>| preferred.iter().position(|&it| Some(it) == name);
            frontends.sort_by_key(|it| place(it.dialect()).unwrap_or(preferred.len()));
            frontends
        }))
    }

    /// The front end that fits `programs` best, as a whole. There is none only with no candidates.
    pub fn detect(&self, programs: &[&Source]) -> Option<Detection> {
        let samples: Vec<Sample> = programs.iter().map(|source| Sample::of(source)).collect();
        let detection = choose(&self.likely(&samples), &samples)?;
        if detection.confidence == Confidence::Clear {
            return Some(detection);
        }
        // The words may have misled, or the start may be one long comment.
        let is_short = |source: &Source| source.text().len() <= 1 << 18;
        let sample =
            |&source| if is_short(source) { Sample::Whole(source) } else { Sample::of(source) };
        choose(&self.0, &programs.iter().map(sample).collect::<Vec<_>>())
    }

    /// The candidates whose keywords the text has about as many of as any other's.
    fn likely(&self, samples: &[Sample]) -> Vec<Arc<dyn Frontend>> {
        let lowered: Vec<String> =
            samples.iter().map(|it| it.source().text().to_ascii_lowercase()).collect();
        let mut words: HashMap<&str, usize> = HashMap::default();
        for word in lowered.iter().flat_map(|text| text.split(|c: char| !c.is_ascii_alphabetic())) {
            *words.entry(word).or_default() += 1;
        }
        let mentions = |frontend: &Arc<dyn Frontend>| -> usize {
            let lexicon = frontend.lexicon();
            let keywords = lexicon.iter().filter(|(_, kind)| kind.class == TokenClass::Keyword);
            keywords.filter_map(|(_, kind)| words.get(&*kind.terminal.to_ascii_lowercase())).sum()
        };
        let counts: Vec<usize> = self.0.iter().map(mentions).collect();
        let most = counts.iter().copied().max().unwrap_or(0);
        let is_likely = |frontend: &&Arc<dyn Frontend>| {
            let of_its_language = |(other, _): &(&Arc<dyn Frontend>, _)| {
                other.language().name == frontend.language().name
            };
            self.0
                .iter()
                .zip(&counts)
                .filter(of_its_language)
                .any(|(_, &count)| count * 3 >= most * 2)
        };
        self.0.iter().filter(is_likely).cloned().collect()
    }
}

fn choose(frontends: &[Arc<dyn Frontend>], samples: &[Sample]) -> Option<Detection> {
    let mut fits: Vec<Fit> = frontends.iter().map(|it| Fit::of(&**it, samples)).collect();
    for (index, lenient) in frontends.iter().enumerate().filter(|(_, it)| it.is_lenient()) {
        // It would hide the mistake of a program that is meant for the usual dialect.
        let usual = frontends.iter().position(|it| it.language().name == lenient.language().name);
        if usual.is_some_and(|usual| usual != index && fits[usual].is_close(samples.len())) {
            fits[index] = Fit::default();
        }
    }
    let best = fits.iter().map(|fit| fit.rank(samples.len())).max()?;
    let mut equals = frontends.iter().zip(&fits).filter(|(_, fit)| fit.rank(samples.len()) == best);
    let (frontend, fit) = equals.next()?;
    let name = frontend.language().name;
    let usual = frontends.iter().zip(&fits).find(|(it, _)| it.language().name == name);
    let near_miss = usual.filter(|(_, its)| {
        let is_near = (1..=2).contains(&its.errors()) && its.keywords == fit.keywords;
        fit.errors() == 0 && is_near && !(frontend.is_lenient() && its.starts_wrong)
    });
    Some(Detection {
        near_miss: near_miss.map(|(usual, _)| usual.clone()),
        frontend: frontend.clone(),
        rivals: equals.map(|(rival, _)| rival.clone()).collect(),
        confidence: fit.confidence(),
        is_partial: samples.iter().any(|sample| matches!(sample, Sample::Start(_))),
    })
}

impl Detection {
    /// Decides by the whole of some long `programs`, if their first lines left rivals.
    /// That takes an analysis for each, so it is worth it only where the first choice finds errors.
    #[doc(hidden)]
    #[must_use]
    pub fn settled(&self, programs: &[&Source]) -> Option<Detection> {
        if !self.is_partial || self.rivals.is_empty() {
            return None;
        }
        let equals = [std::slice::from_ref(&self.frontend), &self.rivals].concat();
        choose(&equals, &programs.iter().map(|source| Sample::Whole(source)).collect::<Vec<_>>())
    }

    /// The language and the dialect, with any reason to doubt them.
    pub fn describe(&self) -> Text {
        let language = self.frontend.language();
        let taken = title(&*self.frontend);
        // A rival's dialect can stand alone only where another dialect has just been named.
        let names_dialect = self.frontend.dialect().is_some();
        let rival = |it: &Arc<dyn Frontend>| match it.dialect() {
            Some(dialect) if names_dialect && it.language().name == language.name => {
                Text::plain(dialect)
            }
            _ => Text::plain(&title(&**it)),
        };
        if self.confidence < Confidence::Clear {
            text!(
                "{taken}, though much of it does not fit: see `--lang` and `--dialect`",
                "{taken}, aunque buena parte no encaja: mira `--lang` y `--dialect`"
            )
        } else if let Some(usual) = self.near_miss.as_ref().and_then(|it| dialect_name(&**it)) {
            text!(
                "{taken}; it has errors with `--dialect {usual}`",
                "{taken}; con `--dialect {usual}` tiene errores"
            )
        } else if self.rivals.is_empty() || self.is_partial {
            Text::plain(&taken)
        } else {
            let rivals = Text::either(self.rivals.iter().map(rival));
            text!("{taken}; it could also be {rivals}", "{taken}; también podría ser {rivals}")
        }
    }
}

/// What `--dialect` calls a front end. A language's default one may carry no name of its own.
#[doc(hidden)]
pub fn dialect_name(frontend: &dyn Frontend) -> Option<&str> {
    frontend.dialect().or(frontend.language().dialects.first().copied())
}

/// The language of a front end, with its dialect if that has a name.
#[doc(hidden)]
pub fn title(frontend: &dyn Frontend) -> String {
    let title = frontend.language().title;
    frontend.dialect().map_or(title.into(), |dialect| format!("{title} {dialect}"))
}
