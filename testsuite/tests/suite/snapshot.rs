//! A test file's snapshot: its text, and then what pl1 makes of it.

use std::path::Path;

use pl1::render::diagnostics::{self, Style};
use pl1::toolkit::Diagnostics;
use pl1::{Locale, Source};

pub(crate) struct Snapshot<'a> {
    source: &'a Source,
    text: String,
}

impl<'a> Snapshot<'a> {
    pub(crate) fn of(source: &'a Source) -> Self {
        Snapshot { source, text: format!("{}\n", source.text().trim_end()) }
    }

    pub(crate) fn section(&mut self, title: &str, body: &str) {
        self.text += &format!("\n---- {title}\n{}\n", body.trim_end());
    }

    /// A section for each locale.
    pub(crate) fn messages(&mut self, raised: &Diagnostics) {
        for (title, locale) in [("en", Locale::English), ("es", Locale::Spanish)] {
            self.section(title, &diagnostics::all(self.source, raised, Style::plain(locale)));
        }
    }

    /// Compares it with the one kept in `testsuite/snapshots/{folder}`.
    pub(crate) fn check(self, folder: &str) {
        check(folder, self.source.name(), &self.text);
    }
}

pub(crate) fn check(folder: &str, name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => Path::new("../../snapshots").join(folder), snapshot_suffix => "",
        prepend_module_to_snapshot => false, omit_expression => true,
    }, {
        insta::assert_snapshot!(name, text);
    });
}
