//! A byte that chooses the notation and one that chooses the method, then a grammar, and a text
//! that serves as a sentence, as a question and as a file of sets.

use pl1::grammar_lab::report::{self, Section};
use pl1::grammar_lab::{self, Lab, Method, Notation, Rewriting};
use pl1::render::picture::Picture;
use pl1::toolkit::Diagnostics;
use pl1::toolkit::grammar::upm;
use pl1::{Locale, Source};

use crate::{
    Reader, assert_printable, assert_safe_page, choose, draw, files_below, join, read, show, split,
};

/// Grammars, in every notation.
pub const GRAMMARS: Reader = Reader { name: "grammars", exercise, seeds };

fn exercise(mut input: &[u8]) {
    let said = *choose(&notations(), &mut input);
    // One method for each input keeps it quick.
    let method = *choose(Method::ALL, &mut input);
    let Some([source, query]) = split(input) else { return };
    let mut diagnostics = Diagnostics::default();
    let definition = grammar_lab::read_as(&source, said, &mut diagnostics);
    show(&source, &diagnostics);
    assert!(definition.is_some() || diagnostics.has_errors(), "refused with no reason");
    let Some(definition) = definition.filter(|_| !diagnostics.has_errors()) else { return };

    let lab = Lab::new(&definition);
    assert_printable(&report::verdict(&lab, source.name(), None, Locale::Spanish));
    for &section in Section::ALL {
        assert_printable(
            &report::section(&lab, section, Some(method), Locale::English).unwrap_or_default(),
        );
    }
    report::json(&lab, Section::ALL, Some(method), Locale::English);
    assert_safe_page(&report::html(&lab, source.name(), Some(method), Locale::Spanish));
    _ = report::automaton(&lab, Some(method), Some(&(1..=3))).inspect(draw);
    _ = report::ambiguity(&lab, Some(method)).inspect(|it| it.iter().for_each(draw));
    ask(&lab, method, &query);

    upm::write(&definition.plain());
    for rewriting in [Rewriting::RemoveLeftRecursion, Rewriting::LeftFactor] {
        if let Ok(rewritten) = rewriting.apply(&definition) {
            report::bnf(&rewritten.definition.grammar);
        }
    }
}

/// With none, the text has to show its notation.
fn notations() -> Vec<Option<Notation>> {
    [None].into_iter().chain(Notation::ALL.iter().copied().map(Some)).collect()
}

fn ask(lab: &Lab, method: Method, query: &Source) {
    _ = grammar_lab::why(lab, query.text());
    if let Ok(marks) = grammar_lab::mark_sets(lab, query) {
        assert_printable(&report::marks(&marks, query.name(), Locale::English));
    }
    if let Ok(words) = lab.words(query)
        && let Ok(trial) = lab.parse(&words, method)
    {
        assert_printable(&report::trial(&trial, query, Locale::English));
        report::trial_json(&trial, query);
        trial.tree.inspect(|tree| draw(&Picture::of_tree(tree, query, None)));
    }
}

fn seeds() -> Vec<Vec<u8>> {
    let [sums, sets] =
        ["examples/sums.bnf", "examples/sums.sets"].map(|it| read(&files_below(&[it])[0]));
    let queries: [&[u8]; 3] = [&sets, b"id + id", b"+ in FOLLOW(E)"];
    let mut seeds = Vec::from(queries.map(|query| [vec![0, 0], join(&[&sums, query])].concat()));
    for (method, path) in (0..=u8::MAX).cycle().zip(files_below(&["testsuite/grammars"])) {
        // Each folder is called after its notation.
        let is_its_own = |it: Notation| path.parent().unwrap().ends_with(it.name());
        for (choice, notation) in (0..).zip(notations()) {
            if notation.is_none_or(is_its_own) {
                seeds.push([vec![choice, method], read(&path)].concat());
            }
        }
    }
    seeds
}
