//! The options of `pl1 grade` that give what is uploaded to Moodle.

use std::path::PathBuf;

use clap::Args;
use pl1_classroom::grade::moodle::{FeedbackZip, Worksheet};
use pl1_classroom::grade::{Class, HandIns};
use pl1_core::{Text, text};

use crate::console::{Console, Failure};
use crate::options::Format;

#[derive(Args)]
pub(crate) struct Moodle {
    /// Moodle's grading worksheet, which `--format moodle` prints filled in
    #[arg(long, value_name = "FILE")]
    worksheet: Option<PathBuf>,
    /// Write a zip with each student's page, to upload to Moodle as feedback files
    #[arg(long, value_name = "FILE")]
    feedback: Option<PathBuf>,
}

/// The files that wait for the grades.
pub(crate) struct Uploads {
    worksheet: Option<Worksheet>,
    feedback: Option<FeedbackZip>,
}

impl Moodle {
    /// Refuses now whatever would fail once the class has been graded.
    pub(crate) fn prepare(
        &self,
        format: Format,
        hand_ins: &HandIns,
        console: &mut Console,
    ) -> Result<Uploads, Text> {
        let worksheet = match (&self.worksheet, format) {
            (Some(path), Format::Moodle) => Some(Worksheet::open(path, hand_ins)?),
            (None, Format::Moodle) => Err(text!(
                "`--format moodle` fills in the assignment's grading worksheet: name it with `--worksheet`",
                "`--format moodle` rellena la hoja de calificaciones de la tarea: indícala con `--worksheet`"
            ))?,
            (Some(_), _) => Err(text!(
                "`--worksheet` needs `--format moodle`",
                "`--worksheet` necesita `--format moodle`"
            ))?,
            (None, _) => None,
        };
        let feedback =
            self.feedback.as_ref().map(|it| FeedbackZip::plan(it, hand_ins)).transpose()?;
        console.warn(worksheet.iter().flat_map(Worksheet::warnings));
        console.warn(feedback.iter().flat_map(FeedbackZip::warnings));
        Ok(Uploads { worksheet, feedback })
    }
}

impl Uploads {
    /// Writes the zip, and prints the worksheet.
    pub(crate) fn write(&self, class: &Class, console: &mut Console) -> Result<(), Failure> {
        let locale = console.locale();
        // Neither is lost if the other cannot be written.
        let zipped = self.feedback.iter().try_for_each(|zip| zip.write(class, locale));
        if let Some(worksheet) = &self.worksheet {
            let (file, warnings) = worksheet.filled(class, locale);
            console.warn(&warnings);
            console.out.write_all(&file)?;
        }
        Ok(zipped?)
    }
}
