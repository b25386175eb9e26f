//! What a run has written, under names that say nothing: a byte that chooses the front end, then
//! the program and three files.

use pl1::compare::{Reference, sorting};
use pl1::{Phase, Request, Source};

use crate::hand_ins::forms;
use crate::{FRONTENDS, LOCALES, Reader, assert_printable, choose, join, programs, split};

/// Telling which file holds which artefact.
pub const SORTING: Reader = Reader { name: "sorting", exercise, seeds };

fn exercise(mut input: &[u8]) {
    let frontend = &**choose(&FRONTENDS, &mut input);
    let Some([program, first, second, third]) = split(input) else { return };
    let reference = Reference::new(frontend, &program, Phase::Semantic);
    let files = [&first, &second, &third];
    for subject in reference.subjects() {
        if let Some(Err(why)) = sorting::pick(&reference, subject, &files) {
            LOCALES.iter().for_each(|&locale| assert_printable(why.get(locale)));
        }
    }
    sorting::class_told(&reference, &first);
    sorting::Shelf::new([second.clone(), third.clone()]).replaying(&reference, &first);
}

/// Three at a time of the files that pl1 itself writes for some short programs.
fn seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    let short = programs::samples().into_iter().filter(|(_, program)| program.len() < 120);
    for (choice, program) in short.step_by(7) {
        let frontend = &*FRONTENDS[usize::from(choice)];
        let source = Source::new("program", &*program).unwrap();
        let request = Request::default().emit(frontend.artefacts().iter().copied());
        let analysis = frontend.analyse(&source, request);
        let subjects = pl1::compare::Subject::ALL.iter();
        let files: Vec<Vec<u8>> = subjects.flat_map(|&it| forms(it, &analysis)).collect();
        for three in files.chunks(3) {
            let parts: Vec<&[u8]> = [&program].into_iter().chain(three).map(|it| &**it).collect();
            seeds.push([vec![choice], join(&parts)].concat());
        }
    }
    seeds
}
