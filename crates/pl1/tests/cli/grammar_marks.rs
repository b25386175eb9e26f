//! `pl1 grammar --check-sets` and `--check-table`.

use serde_json::json;

use crate::sandbox::{Run, Sandbox};

const LIST: &str = "L -> id R\nR -> + id R | λ\n";

fn mark(grammar: &str, option: &str, file: &str) -> Run {
    Sandbox::with(&[("g", grammar), ("f", file)]).run(&format!("grammar g {option} f"))
}

fn sets(file: &str) -> Run {
    mark(LIST, "--check-sets", file)
}

fn table(file: &str) -> Run {
    mark(LIST, "--check-table", file)
}

#[test]
fn a_set_has_many_spellings() {
    for line in [
        "FIRST de R  =  { + lambda }",
        "FOLLOW de R = { $ (final de cadena) }",
        "Primeros(R): +, ε",
        "FIRST(R) -> {+, 𝜆}",
        "FIRST(R) == { +, λ }",
        "- **Siguientes(R)** = { # }",
        "FIRST(R) = \\{ +, \\lambda \\}",
        "FIRST(R) = { +,\n  λ }",
        "FOLLOW(R) = FOLLOW(L) ∪ ∅ = { $ }",
        "Conjuntos FOLLOW:\nR = { $ }",
        "Como FIRST(R) tiene λ, FOLLOW(R) = { $ }",
        "FIRST(R id) = { +, id }",
        "FIRST(+idR) = { + }",
        "FIRST(λ) = { λ }",
        "PREDICT(R -> λ) = { $ }",
    ] {
        assert_eq!(sets(line).out, "1 of 1 sets are right\n", "{line}");
    }
    sets("FOLLOW(L), FOLLOW(R) = { $ }").assert_prints(0, "2 of 2 sets are right\n");
    sets(";FIRST;FOLLOW\nL;id;$\nR;+, λ;$\n").assert_prints(0, "4 of 4 sets are right\n");
}

#[test]
fn what_looks_like_a_set_is_never_passed_over() {
    for line in [
        "FRIST(R) = { + }",
        "FIRST(R = { + }",
        "R = { + }",
        "FIRST(R) ⊇ { + }",
        "FIRST(R) contains +, id",
        "FIRST R + id",
        "FOLLOW(R) = FOLLOW(L)",
        "FIRST(R id) = { + }",
    ] {
        let run = sets(&format!("FIRST(L) = {{ id }}\n{line}\n"));
        assert_eq!(run.status, 1, "{line}: {run:?}");
        assert!(run.out.starts_with("f:2: ") && run.out.ends_with("1 of 2 sets are right\n"));
    }
}

#[test]
fn prose_and_productions_are_passed_over() {
    let file = format!(
        "{LIST}FIRST(L) and FOLLOW(L) come next.\nFIRST(L) = {{ id }}\nFIRST(R) ∩ FOLLOW(R) = ∅\n"
    );
    sets(&file).assert_prints(0, "1 of 1 sets are right\n");
}

#[test]
fn a_table_has_many_forms() {
    for file in [
        ",id,+,$\nL,1,,\nR,,2,3\n",
        "\u{feff}sep=;\r\nM;$;+;id\r\nR;R -> ?;R -> + id R;\r\nL;;;L -> id R\r\n;;;\r\n",
        "Mi tabla;;;\n\n;id;'+;$\nL;id R;-;error\nR;;'+ id R;lambda\n",
        "\tid\t+\t#\nL\t1. L → id R\t\t\nR\t\tR→+idR\tR → ε (3)\n",
        "# Table\n\n| | id | + | \\$ |\n|-|:-:|-|-|\n| **L** | `L -> id R` | | |\n| R | | P2 | (3) |\n",
        ",L,R\nid,1,\n+,,2\n$,,3\n",
    ] {
        assert_eq!(table(file).out, "3 of 3 cells are right\n", "{file}");
    }
}

#[test]
fn each_wrong_cell_is_told() {
    table(",id,+,num\nL,1,,1\nR,3,R -> + id,\n").assert_prints(
        1,
        "f:3: the cell of `R` and `$` lacks `R → λ`\n\
         f:3: the cell of `R` and `id` should not have `R → λ`\n\
         f:3: in the cell of `R` and `+`, `R -> + id` is not a production of the grammar\n\
         f:3: the cell of `R` and `+` lacks `R → + id R`\n\
         f:2: in the cell of `L` and `num`, `num` is not a terminal of the grammar\n\
         1 of 5 cells are right\n",
    );
    table("nothing, at all").assert_refused("has no LL(1) table of this grammar");
}

#[test]
fn an_empty_table_and_a_list_of_guesses_earn_nothing() {
    assert!(table(",id,+,$\nL,,,\nR,,,\n").out.ends_with("0 of 3 cells are right\n"));
    assert!(table(",id,+,$\nR,,2/3,2/3\n").out.ends_with("0 of 3 cells are right\n"));
}

#[test]
fn a_conflict_needs_all_its_productions() {
    let status =
        |cell: &str| mark("S -> a S | a", "--check-table", &format!(";a\nS;{cell}\n")).status;
    assert_eq!(["1/2", "2, 1", "\"S -> a S\nS -> a\"", "1"].map(status), [0, 0, 0, 1]);
}

#[test]
fn the_marks_of_cells_are_in_json() {
    let object = mark(LIST, "--format json --check-table", ",id,+\nL,1,\nR,,2\n").json().remove(0);
    let lacking = json!({"row": "R", "column": "$", "line": 3, "right": false, "missing": ["R → λ"], "extra": []});
    assert_eq!((&object["cells"][0]["right"], &object["cells"][1]), (&json!(true), &lacking));
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let file = "x".repeat((4 << 20) + 1);
    sets(&file).assert_refused("more than 4 MiB");
    table(&file).assert_refused("more than 4 MiB");
}
