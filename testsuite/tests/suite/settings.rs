//! Reads every dialect file in `testsuite/settings/LANGUAGE`. Its name lists the codes it must raise.

use pl1::toolkit::Diagnostics;
use pl1::toolkit::grammar::upm;
use pl1::{Frontend, Source};

use crate::snapshot::Snapshot;
use crate::{codes_in, codes_in_name};

fn read(language: &str, file: &Source) -> Result<Box<dyn Frontend>, Diagnostics> {
    pl1::language(language).unwrap().read_dialect.unwrap()(file)
}

/// The codes that a dialect file of `language` raises.
pub(crate) fn raised_by(language: &str, file: &Source) -> Vec<String> {
    codes_in(&read(language, file).err().unwrap_or_default())
}

/// A right file's snapshot has its grammar, and a wrong one's its messages in both locales.
#[test]
fn each_raises_the_codes_in_its_name_and_matches_its_snapshot() {
    insta::glob!("../../settings", "*/*", |path| {
        let [language, name] =
            [path.parent().unwrap(), path].map(|it| it.file_name().unwrap().to_str().unwrap());
        let file = Source::new(name, std::fs::read(path).unwrap()).unwrap();
        assert_eq!(raised_by(language, &file), codes_in_name(name), "{name}");
        let mut snapshot = Snapshot::of(&file);
        match read(language, &file) {
            Ok(dialect) => snapshot.section("grammar", &upm::write(dialect.grammar().unwrap())),
            Err(diagnostics) => snapshot.messages(&diagnostics),
        }
        snapshot.check(language);
    });
}

#[test]
fn a_file_of_settings_may_have_one_mebibyte() {
    let raised = |size| raised_by("jspdl", &Source::new("large", "#".repeat(size)).unwrap());
    assert_eq!(raised(1 << 20), [""; 0]);
    assert_eq!(raised((1 << 20) + 1), ["E7202"]);
}
