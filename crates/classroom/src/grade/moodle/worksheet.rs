//! The grading worksheet: the instructor's own file, with grades and comments put in.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use pl1_compare::plain;
use pl1_core::{Locale, Text, describe_io_error, text};

use super::Owner;
use super::comment::{self, comment};
use super::matching::{self, Participant};
use super::sheet::{Change, Row, SEPARATORS, Sheet};
use crate::Status;
use crate::files::cannot_read;
use crate::grade::{Class, Grades, HandIns};
use crate::report::share;

const MOST_MEBIBYTES: u64 = 32;
/// A bound on the cells, which take more room than their text.
const MOST_CELLS: usize = 2_000_000;

const IDENTIFIER: Text = Text::new("Identifier", "Identificador");
const NAME: Text = Text::new("Full name", "Nombre completo");
const GROUP: Text = Text::new("Group", "Grupo");
const GRADE: Text = Text::new("Grade", "Calificación");
const MAXIMUM: Text = Text::new("Maximum grade", "Calificación máxima");
const MODIFIED: Text = Text::new("Last modified (grade)", "Última modificación (calificación)");
const COMMENTS: Text = Text::new("Feedback comments", "Comentarios de retroalimentación");

/// A grading worksheet whose rows have been matched with hand-ins.
#[derive(Debug)]
pub struct Worksheet {
    sheet: Sheet,
    grade_column: usize,
    /// One for each row.
    slots: Vec<Option<Slot>>,
    warnings: Vec<Text>,
}

/// A row that waits for a grade.
#[derive(Debug)]
struct Slot {
    owner: Owner,
    maximum: f64,
    decimals: usize,
}

impl Worksheet {
    /// Reads the worksheet at `path`, and finds the rows of each hand-in.
    pub fn open(path: &Path, hand_ins: &HandIns) -> Result<Worksheet, Text> {
        let name = path.display().to_string();
        let sheet = read(path).map_err(|why| cannot_read(&name, &why))?;
        let find = |heading: &Text| column(&sheet.headings, heading);
        let (Some(grade_column), Some(maximum_column)) = (find(&GRADE), find(&MAXIMUM)) else {
            return Err(text!(
                "{name} has no column `{MAXIMUM}`: set the assignment to be graded in points, and download it again",
                "{name} no tiene la columna `{MAXIMUM}`: haz que la tarea se califique con puntos, y descárgala otra vez"
            ));
        };
        let columns = [&IDENTIFIER, &NAME, &GROUP].map(find);
        let participants: Vec<_> = (sheet.rows.iter())
            .map(|row| columns.map(|column| column.map_or("", |it| row.get(it))))
            .map(|[identifier, name, group]| Participant { identifier, name, group })
            .collect();
        let (owners, mut warnings) = matching::assign(&participants, &hand_ins.students);
        if let Some(first) = warnings.first().filter(|_| owners.iter().all(Option::is_none)) {
            return Err(text!(
                "no hand-in has a row in {name}, so it may be another assignment's; for one, {first}",
                "ninguna entrega tiene fila en {name}, que quizá sea de otra tarea; por ejemplo, {first}"
            ));
        }
        let slots = sheet.rows.iter().zip(owners).map(|(row, owner)| {
            owner.map(|it| Slot::new(it.into(), row.get(maximum_column))).transpose()
        });
        let slots = slots.collect::<Result<_, _>>().map_err(|why| cannot_read(&name, &why))?;
        warnings.extend(unfit_for_moodle(&sheet));
        Ok(Worksheet { sheet, grade_column, slots, warnings })
    }

    /// The hand-ins that have no row, and what would make Moodle refuse the file.
    pub fn warnings(&self) -> &[Text] {
        &self.warnings
    }

    /// The file with the grades of `class` in it, and what to look at before uploading it.
    pub fn filled(&self, class: &Class, locale: Locale) -> (Vec<u8>, Vec<Text>) {
        let students: HashMap<Owner, &Grades> =
            class.students.iter().map(|it| (it.into(), it)).collect();
        let comments_column = column(&self.sheet.headings, &COMMENTS);
        let repertoire = self.sheet.repertoire();
        let mark = self.decimal_mark();
        let mut warnings: Vec<Text> = class.students.iter().filter_map(doubt).collect();
        let mut changes = |row: usize| {
            let slot = self.slots[row].as_ref()?;
            let student = students.get(&slot.owner)?;
            let grade = final_share(student).ok()? * slot.maximum;
            let grade = format!("{grade:.*}", slot.decimals).replace('.', mark);
            let old = self.sheet.rows[row].get(self.grade_column);
            if number(old).is_some_and(|old| Some(old) != number(&grade)) {
                let name = &student.name;
                warnings.push(text!(
                    "{name} had the grade {old}, which becomes {grade}",
                    "{name} tenía la nota {old}, que pasa a ser {grade}"
                ));
            }
            let mut cells = vec![(self.grade_column, Change::Replace(grade))];
            if let Some(column) = comments_column {
                let text = comment(student, repertoire, locale);
                cells.push((column, Change::Enclose { marks: comment::TAGS, text }));
            }
            Some(cells)
        };
        let file = self.sheet.changed(|row| changes(row).unwrap_or_default());
        warnings.dedup();
        (file, warnings)
    }

    /// That of the file's own numbers. A spreadsheet writes `10,00` as `10`, and then the mark is a
    /// point, which every Moodle reads, unless both the site and the spreadsheet are Spanish.
    fn decimal_mark(&self) -> &'static str {
        let Sheet { headings, rows, separator, .. } = &self.sheet;
        let columns = [column(headings, &MAXIMUM), Some(self.grade_column)].into_iter().flatten();
        let cells = columns.flat_map(|column| rows.iter().map(move |row| row.get(column)));
        let example = cells.filter(|it| number(it).is_some()).find(|it| it.contains([',', '.']));
        let is_spanish = plain(headings.get(self.grade_column)) != "grade" && *separator == b';';
        if example.map_or(is_spanish, |it| it.contains(',')) { "," } else { "." }
    }
}

impl Slot {
    fn new(owner: Owner, maximum: &str) -> Result<Slot, Text> {
        let decimals = maximum.split_once([',', '.']).map_or(0, |(_, decimals)| decimals.len());
        let Some(maximum) = number(maximum).filter(|it| *it > 0.0) else {
            let (name, found) = (&owner.name, Text::code(maximum));
            return Err(text!(
                "the maximum grade of {name} is {found}, and should be a number such as 10.00",
                "la calificación máxima de {name} es {found}, y debería ser un número como 10,00"
            ));
        };
        Ok(Slot { owner, maximum, decimals: decimals.clamp(2, 5) })
    }
}

fn read(path: &Path) -> Result<Sheet, Text> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take((MOST_MEBIBYTES << 20) + 1).read_to_end(&mut bytes))
        .map_err(|error| describe_io_error(&error))?;
    let ends_cell = |byte: &&u8| SEPARATORS.contains(byte) || b"\r\n".contains(byte);
    let most_cells = bytes.iter().filter(ends_cell).count();
    if bytes.len() as u64 > MOST_MEBIBYTES << 20 || most_cells > MOST_CELLS {
        return Err(text!(
            "it is past the limit of {MOST_MEBIBYTES} MiB or {MOST_CELLS} separators: download it for one group at a time",
            "supera el límite de {MOST_MEBIBYTES} MiB o {MOST_CELLS} separadores: descárgala grupo por grupo"
        ));
    }
    if bytes.is_empty() {
        return Err(text!(
            "it is empty: download it again, and send the output to another file",
            "está vacía: descárgala otra vez, y envía la salida a otro fichero"
        ));
    }
    let are_headings = |row: &Row| [IDENTIFIER, GRADE].iter().all(|it| column(row, it).is_some());
    Sheet::read(bytes, are_headings).ok_or_else(|| text!(
        "it is not a CSV with the columns `{IDENTIFIER}` and `{GRADE}`: download the grading worksheet with Moodle in English or Spanish",
        "no es un CSV con las columnas `{IDENTIFIER}` y `{GRADE}`: descarga la hoja de calificaciones con Moodle en español o en inglés"
    ))
}

fn column(headings: &Row, heading: &Text) -> Option<usize> {
    let bare = |text: &str| plain(text).replace(|c: char| !c.is_alphanumeric(), "");
    let wanted = [Locale::English, Locale::Spanish].map(|locale| bare(heading.get(locale)));
    headings.texts().position(|text| wanted.contains(&bare(text)))
}

/// A number as Moodle writes it, with either decimal mark.
fn number(text: &str) -> Option<f64> {
    let is_plain = text.len() <= 20 && text.chars().all(|c| matches!(c, '0'..='9' | ',' | '.'));
    text.replace(',', ".").parse().ok().filter(|_| is_plain)
}

fn unfit_for_moodle(sheet: &Sheet) -> Option<Text> {
    let why = if sheet.titles > 0 {
        text!(
            "its headings are not in the first row",
            "sus encabezados no están en la primera fila"
        )
    } else if column(&sheet.headings, &MODIFIED).is_none() {
        text!("it has no column `{MODIFIED}`", "no tiene la columna `{MODIFIED}`")
    } else {
        return None;
    };
    Some(text!(
        "Moodle will refuse the worksheet, as {why}: use it as it was downloaded",
        "Moodle rechazará la hoja, porque {why}: úsala tal como se descargó"
    ))
}

fn statuses(student: &Grades) -> impl Iterator<Item = Status> {
    student.cases.iter().flat_map(|case| &case.verdicts).map(|verdict| verdict.status)
}

/// The part of the maximum that a student gets, or why that is not known.
fn final_share(student: &Grades) -> Result<f64, Text> {
    if statuses(student).any(|status| status == Status::Undecided) {
        return Err(text!(
            "an output is undecided: raise `--max-steps` or `--max-states`",
            "hay una salida sin decidir: aumenta `--max-steps` o `--max-states`"
        ));
    }
    share(student).ok_or_else(|| {
        text!("nothing that has points was compared", "no se ha comparado nada que puntúe")
    })
}

/// Why the instructor should look at a student's row.
fn doubt(student: &Grades) -> Option<Text> {
    let name = &student.name;
    if let Err(why) = final_share(student) {
        return Some(text!(
            "{name} is left ungraded, as {why}",
            "{name} queda sin nota, porque {why}"
        ));
    }
    statuses(student).all(|it| matches!(it, Status::Unreadable | Status::Skipped)).then(|| text!(
        "{name} gets 0, as nothing of theirs could be read: see their feedback before uploading",
        "{name} tiene un 0, porque no se ha podido leer nada suyo: mira sus comentarios antes de subir las notas"
    ))
}
