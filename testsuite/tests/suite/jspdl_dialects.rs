//! Every JS-PDL dialect has an LL(1) grammar that its parser follows.

use pl1::Source;
use pl1::toolkit::grammar::{Ll1Table, Sets, Symbol, TerminalSet};
use proptest::prelude::*;

use crate::frontend;
use crate::two_parsers::{assert_parsers_agree, seeded, sentence};

#[test]
fn g136_has_its_57_productions_and_these_sets() {
    let frontend = frontend("jspdl", None);
    let grammar = frontend.grammar().unwrap();
    let sets = Sets::new(grammar);
    let names = |set: &TerminalSet| {
        set.ones().map(|it| grammar.name(Symbol::Terminal(it))).collect::<Vec<_>>().join(" ")
    };
    let productions =
        grammar.productions().map(|(number, _)| format!("{number:>2} {}\n", grammar.show(number)));
    let rows = grammar.nonterminals().enumerate().map(|(index, name)| {
        let empty = if sets.nullable[index] { " λ" } else { "" };
        format!(
            "{name}\n  FIRST  {}{empty}\n  FOLLOW {}\n",
            names(&sets.first[index]),
            names(&sets.follow[index])
        )
    });
    assert_eq!(grammar.productions().len(), 57);
    assert_eq!(Ll1Table::new(grammar).conflicts(), []);
    insta::with_settings!({ snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("g136-grammar", productions.chain(rows).collect::<String>());
    });
}

#[test]
fn the_built_in_dialects_are_valid_dialect_files() {
    let language = pl1::language("jspdl").unwrap();
    for name in language.dialects {
        let path =
            format!("{}/../languages/jspdl/dialects/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        let source = Source::new(*name, std::fs::read_to_string(path).unwrap() + "\n").unwrap();
        let from_file = language.read_dialect.unwrap()(&source).unwrap();
        assert_eq!(from_file.grammar(), language.dialect(name).unwrap().grammar());
    }
}

pub(crate) fn random_dialect_file(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut file = format!("base = {}\n[keywords]\n", random.u32(2018..=2025));
    for (key, word) in [("void", "\"nada\""), ("real", "\"real\"")] {
        file += &format!("{key} = {}\n", if random.bool() { word } else { "false" });
    }
    file += "output = \"echo\"\n[order]\n";
    for key in ["declaration", "function", "parameter"] {
        file += &format!("{key} = \"{}\"\n", if random.bool() { "name-type" } else { "type-name" });
    }
    file += &format!("[options]\nbooleans = {}\ninitialisers = {}\n", random.bool(), random.bool());
    let families = [
        ("parentheses", "output input"),
        ("statements", "if-block if-block,else while do for switch"),
        ("increments", "++x --x x++ x--"),
        ("assignments", "+= -= *= /= %= &= |="),
        ("operators", "+ - * / % == != < > <= >= && || !"),
        ("signs", "+x -x"),
        ("quotes", "double"),
    ];
    for (key, values) in families {
        let density = random.u8(..=4);
        let chosen: Vec<&str> = values
            .split(' ')
            .filter(|_| random.u8(..4) < density)
            .flat_map(|it| it.split(','))
            .collect();
        file += &format!("{key} = {chosen:?}\n");
    }
    file
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_dialect_is_ll1_and_both_parsers_agree_on_it(seed: u64) {
        let file = Source::new("random.toml", random_dialect_file(seed)).unwrap();
        let dialect = pl1::language("jspdl").unwrap().read_dialect.unwrap()(&file).unwrap();
        prop_assert_eq!(Ll1Table::new(dialect.grammar().unwrap()).conflicts(), [], "{}", file.text());
        for mutations in 0..3 {
            assert_parsers_agree(&*dialect, &sentence(&*dialect, seed ^ mutations as u64, mutations));
        }
    }
}
