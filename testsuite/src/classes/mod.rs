//! What `pl1 grade` reads from disk. Each input is tried with the manual's small class.

mod settings;
mod worksheets;
mod zips;

use std::path::PathBuf;

use pl1::Locale;
use pl1::classroom::grade::{Class, HandIns, Options, Suite};
use pl1::classroom::report;

pub use self::settings::SETTINGS;
pub use self::worksheets::WORKSHEETS;
pub use self::zips::ZIPS;
use crate::{assert_printable, assert_safe_page, project};

fn example(name: &str) -> PathBuf {
    project().join("examples/class").join(name)
}

fn suite() -> Suite {
    Suite::open(&example("suite"), pl1::LANGUAGES, &Options::default()).unwrap()
}

fn hand_ins() -> HandIns {
    HandIns::of_class(&example("hand-ins")).unwrap()
}

/// Every mark is a number within its bounds, and every report can be written.
fn report_on(class: &Class) {
    let locale = Locale::Spanish;
    assert_printable(&report::class_table(class, locale));
    assert_printable(&report::junit(class, locale));
    assert_safe_page(&report::html(class, locale));
    report::class_json(class, locale);
    report::csv(class, locale, &mut std::io::sink()).unwrap();
    for student in &class.students {
        let (score, most) = (student.score(), student.max_score());
        assert!(most.is_finite() && (0.0..=most).contains(&score), "{score} out of {most}");
        assert_printable(&report::feedback(student, locale));
        assert_printable(&report::vpl(student, None, locale));
        report::gradescope(student, locale);
    }
}
