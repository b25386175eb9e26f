//! What goes back into Moodle: the worksheet and the feedback files.

use std::io::read_to_string;

use zip::ZipArchive;

use crate::grade::{students, suite};
use crate::grade_zips::{one, right, zip};
use crate::sandbox::{Run, Sandbox};

const FILL: &str = "grade suite class.zip --worksheet sheet.csv --format moodle";
const HEADINGS: &str = "Identifier,Full name,Group,Grade,Maximum Grade,Last modified (grade)";

/// A download with these folders. Those of `half` lack one program's files, and win half of the points.
fn download(full: &[&str], half: &[&str]) -> Sandbox {
    let sandbox = suite();
    let files = |who: &&str| right(&sandbox, &format!("{who}_assignsubmission_file/"));
    let halves = half.iter().flat_map(files).filter(|(name, _)| !name.contains("/b."));
    sandbox.write("class.zip", zip(full.iter().flat_map(files).chain(halves)));
    sandbox
}

/// The grade that each of `rows` gets. A row is `ID,NAME,GROUP`.
fn grades(sandbox: &Sandbox, rows: &[&str]) -> (Vec<String>, String) {
    let rows: String = rows.iter().map(|row| format!("Participant {row},,7.00,-\n")).collect();
    sandbox.write("sheet.csv", format!("{HEADINGS}\n{rows}"));
    let Run { out, err, .. } = sandbox.run(FILL);
    (out.lines().skip(1).map(|row| row.split(',').nth(3).unwrap().into()).collect(), err)
}

#[test]
fn only_the_grades_change_however_the_file_was_saved() {
    let sandbox = download(&["Íñigo Peña_5"], &["Rosa Mar_6"]);
    let sheet = |separator: &str, most: &str, [first, second]: [&str; 2]| {
        format!(
            "Identificador|\"Nombre completo\"|Calificación|Calificación máxima|Última modificación (calificación)\r\n\
             Participante 6|\"Mar, Rosa\"|{second}|{most}|\"a \"\"b\"\"\nc\"\r\n\r\n\
             Participante 9|Tomás Río|3|{most}|-\r\n\
             \"Participante 5\"|Íñigo Peña|{first}|{most}|-"
        )
        .replace('|', separator)
    };
    let encodings: [fn(String) -> Vec<u8>; 4] = [
        String::into_bytes,
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for (separator, most, filled) in [
        (",", "\"5,00\"", ["\"5,00\"", "\"2,50\""]),
        (",", "5.00", ["5.00", "2.50"]),
        (";", "5", ["5,00", "2,50"]),
        ("\t", "0,125", ["0,125", "0,062"]),
    ] {
        for encode in encodings {
            sandbox.write("sheet.csv", encode(sheet(separator, most, ["", ""])));
            let output = sandbox.command(FILL).output().unwrap();
            assert_eq!(output.stdout, encode(sheet(separator, most, filled)), "{output:?}");
            assert_eq!(output.stderr, b"");
        }
    }
}

#[test]
fn namesakes_go_by_their_numbers_and_a_stray_is_named() {
    let sandbox = download(&["Rosa Mar_1", "Teo Luz_8"], &["Rosa Mar_2", "Participant_3"]);
    let (grades, err) = grades(&sandbox, &["2,Rosa Mar,", "1,Rosa Mar,", "3,,", "4,Teo Luz,"]);
    assert_eq!(grades, ["3.50", "7.00", "3.50", ""]);
    assert!(
        err.starts_with("warning: the hand-in of Teo Luz") && err.lines().count() == 1,
        "{err}"
    );
    let run = sandbox.run("grade suite class.zip --format json");
    assert_eq!(students(&run).iter().map(|it| &it["id"]).collect::<Vec<_>>(), ["3", "1", "2", "8"]);
}

#[test]
fn a_groups_number_is_not_a_participants() {
    let sandbox = download(&["Equipo 12_3", "Gone_4"], &["Equipo 1_1"]);
    let rows =
        ["1,Rosa Mar,Equipo_1/2", "2,Teo Luz,Equipo_1/2", "3,Pía Sur,Equipo 1", "4,Leo Paz,B"];
    let (grades, err) = grades(&sandbox, &rows);
    assert_eq!(grades, ["7.00", "7.00", "3.50", ""]);
    assert!(err.contains("Gone") && err.contains("somebody else's"), "{err}");
}

#[test]
fn a_members_copy_serves_the_group() {
    let sandbox = download(&["A-Rosa Mar_1"], &["A-Teo Luz_2", "B-Pía Sur_3"]);
    let rows = ["1,Rosa Mar,A", "2,Teo Luz,A", "3,Pía Sur,B", "4,Leo Paz,B"];
    assert_eq!(grades(&sandbox, &rows).0, ["7.00", "3.50", "3.50", "3.50"]);
}

#[test]
fn a_name_alone_must_be_one_rows_and_one_hand_ins() {
    let sandbox = suite();
    let folders = ["mar_rosa/", "Teo Luz/", "Pia Sur/", "pía sur/"];
    sandbox.write("class.zip", zip(folders.map(|folder| right(&sandbox, folder)).concat()));
    let (grades, err) =
        grades(&sandbox, &["1,Rosa Mar,", "2,Teo Luz,", "3,Teo Luz,", "4,Pía Sur,"]);
    assert_eq!((grades, err.lines().count()), (["7.00", "", "", ""].map(Into::into).into(), 3));
}

#[test]
fn a_zero_has_no_sign() {
    let sandbox =
        Sandbox::with(&[("suite/pl1.toml", "artefacts = ['tokens']"), ("suite/a.js", "print 1;")]);
    sandbox.write("class.zip", zip(one("Rosa_1_assignsubmission_file/a.tokens.txt", "<P,>\n")));
    assert_eq!(grades(&sandbox, &["1,Rosa,"]).0, ["0.00"]);
}

#[test]
fn an_undecided_grade_is_not_a_zero() {
    let sandbox = Sandbox::with(&[
        ("suite/pl1.toml", "artefacts = ['output']"),
        ("suite/a.ces", "vacio principal() { mientras (1) {} }\n"),
    ]);
    sandbox.write("class.zip", zip(one("Rosa_1_assignsubmission_file/a.output.txt", "1\n")));
    let sheet = format!("{HEADINGS}\nParticipant 1,Rosa,,,7.00,-\n");
    sandbox.write("sheet.csv", &sheet);
    let run = sandbox.run(&format!("{FILL} --max-steps 100"));
    run.assert_prints(3, &sheet);
    assert!(run.err.contains("Rosa is left ungraded"), "{}", run.err);
}

#[test]
fn a_comment_is_text_and_keeps_the_instructors() {
    let sandbox = suite();
    sandbox.write("class.zip", zip(one("Rosa_1_assignsubmission_file/<i>=1,+2\"ñ.rar", "")));
    let row = "Participant 1,Rosa,,,7.00,-,\"See \"\"me\"\"\"";
    sandbox.write("sheet.csv", format!("{HEADINGS},Feedback comments\n{row}\n"));
    let first = sandbox.run(FILL);
    let start = ",0.00,7.00,-,\"See \"\"me\"\"<pre class=\"\"pl1\"\">Rosa: 0/2<br>";
    assert!(first.out.contains(start) && first.err.contains("Rosa gets 0"), "{first:?}");
    if cfg!(unix) {
        assert!(first.out.contains("&lt;i&gt;&#61;1,&#43;2&quot;&#241;.rar"), "{}", first.out);
    }
    let edited = first.out.replace("</pre>", "</pre>Soon");
    sandbox.write("sheet.csv", &edited);
    sandbox.run(FILL).assert_prints(1, &edited);
}

#[test]
fn each_page_is_in_its_owners_folder_and_has_nobody_elses_data() {
    let sandbox = suite();
    let entries = [
        one("Rosa Mar_1_assignsubmission_onlinetext/onlinetext.html", ""),
        right(&sandbox, "Rosa Mar_1_assignsubmission_file/"),
        one("Teo Luz_2_assignsubmission_file_/a.tokens.txt", "<b>"),
        right(&sandbox, "Zoe <i>_3_assignsubmission_file_"),
    ];
    sandbox.write("class.zip", zip(entries.concat()));
    assert_eq!(sandbox.run("grade suite class.zip --feedback pages.zip").err, "");
    let mut pages =
        ZipArchive::new(std::fs::File::open(sandbox.path("pages.zip")).unwrap()).unwrap();
    let owners = [("Rosa Mar", "_1", ""), ("Teo Luz", "_2", "_"), ("Zoe <i>", "_3", "_")];
    assert_eq!(pages.len(), owners.len());
    for (name, id, end) in owners {
        let path = format!("{name}{id}_assignsubmission_file{end}/feedback.html");
        let page = read_to_string(pages.by_name(&path).unwrap()).unwrap();
        let named = ["Rosa", "Teo", "Zoe"].into_iter().filter(|it| page.contains(it));
        assert_eq!(named.collect::<Vec<_>>(), name.split(' ').take(1).collect::<Vec<_>>());
        assert!(!page.contains("<i>") && !page.contains("<script"), "{page}");
    }
}

#[test]
fn what_would_fail_after_grading_is_refused_before() {
    let sandbox = download(&["Rosa_1"], &[]);
    sandbox.write("class/ana/a.txt", "");
    for (arguments, reason) in [
        ("class.zip --format moodle", "`--worksheet`"),
        ("class.zip --worksheet sheet.csv", "`--format moodle`"),
        ("class.zip --feedback nowhere/pages.zip", "cannot write"),
        ("class.zip --feedback sheet.csv", "`.zip`"),
        ("class.zip --feedback ./class.zip", "the hand-ins are there"),
        ("class --feedback class/pages.zip", "the hand-ins are there"),
    ] {
        sandbox.run(&format!("grade suite {arguments}")).assert_refused(reason);
    }
    for (sheet, reason) in [
        (String::new(), "it is empty"),
        ("Kennung,Bewertung\n".into(), "`Identifier` and `Grade`"),
        ("Identifier,Grade,Scale\n".into(), "graded in points"),
        (format!("{HEADINGS}\nParticipant 2,Teo,,,7.00,-\n"), "another assignment's"),
        (format!("{HEADINGS}\nParticipant 1,Rosa,,,inf,-\n"), "`inf`"),
        (",".repeat(2_000_001), "past the limit"),
    ] {
        sandbox.write("sheet.csv", sheet);
        sandbox.run(FILL).assert_refused(reason);
    }
}
