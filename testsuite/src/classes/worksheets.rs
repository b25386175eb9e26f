//! Moodle's grading worksheet.

use std::fs;
use std::sync::LazyLock;

use pl1::Locale;
use pl1::classroom::grade::moodle::Worksheet;
use pl1::classroom::grade::{self, Class, HandIns, Suite};

use super::example;
use crate::{Reader, read};

/// Worksheets, in any encoding and with any separator.
pub const WORKSHEETS: Reader = Reader { name: "worksheets", exercise, seeds };

static SUITE: LazyLock<Suite> = LazyLock::new(super::suite);
static HAND_INS: LazyLock<HandIns> = LazyLock::new(super::hand_ins);
static CLASS: LazyLock<Class> = LazyLock::new(|| grade::grade(&SUITE, &HAND_INS, None, || {}));

fn exercise(input: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let fill = |bytes: &[u8]| {
        fs::write(&file, bytes).unwrap();
        Worksheet::open(file.path(), &HAND_INS).map(|it| it.filled(&CLASS, Locale::Spanish).0)
    };
    let Ok(filled) = fill(input) else { return };
    assert!(fill(&filled).is_ok(), "a worksheet that was filled in cannot be read");
}

const SPANISH: &str = "Identificador;Nombre completo;Grupo;Calificación;Calificación máxima;\
    Última modificación (calificación);Comentarios de retroalimentación\r\n\
    Participante 11;Ana;A;7,50;10,00;-;\"<p>Dijo \"\"sí\"\";\r\nbien</p>\"\r\n\
    Participante 12;Bruno;A;;10,00;-;\r\n";

fn seeds() -> Vec<Vec<u8>> {
    let latin_1 = SPANISH.chars().map(|it| u8::try_from(it).unwrap()).collect();
    let with_tabs = format!("\u{feff}{}", SPANISH.replace(';', "\t"));
    let utf_16 = with_tabs.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let with_title = format!("\u{feff}sep=;\nNotas\n{SPANISH}");
    vec![read(&example("worksheet.csv")), SPANISH.into(), latin_1, utf_16, with_title.into()]
}
