//! One or two texts whose language nobody has named.

use std::sync::LazyLock;

use pl1::Request;
use pl1::toolkit::detection::{Candidates, Chosen, advise};

use crate::{LOCALES, Reader, assert_printable, programs, show, split};

/// Finding the language and the dialect, advising another dialect, and inferring a dialect file.
pub const DETECTION: Reader = Reader { name: "detection", exercise, seeds };

static CANDIDATES: LazyLock<Candidates> = LazyLock::new(|| Candidates::of(pl1::LANGUAGES));

fn exercise(input: &[u8]) {
    let Some([first, second]) = split(input) else { return };
    let texts = if second.text().is_empty() { vec![&first] } else { vec![&first, &second] };
    let detection = CANDIDATES.detect(&texts).unwrap();
    let detection = detection.settled(&texts).unwrap_or(detection);
    for locale in LOCALES {
        assert_printable(detection.describe().get(locale));
    }
    let language = detection.frontend.language();
    let usual = language.frontend();
    let mut analysis = usual.analyse(&first, Request::default());
    advise(&mut analysis, Chosen::ByDefault);
    show(&first, &analysis.diagnostics);
    crate::dialects::infer(&*detection.frontend, &texts);
}

fn seeds() -> Vec<Vec<u8>> {
    programs::samples().into_iter().step_by(2).map(|(_, program)| program).collect()
}
