//! The limits of a running program, from both sides.

use super::outcome;
use crate::frontend;

/// `text` must print `output` with `most` in place of its `@`, and fail with `code` with one more.
fn assert_limit(text: &str, most: usize, output: &str, code: &str) {
    let with = |size: usize| {
        outcome(&*frontend("lamport", None), &text.replace('@', &size.to_string()), None)
    };
    assert_eq!(with(most), (output.into(), None));
    assert_eq!(with(most + 1), (String::new(), Some(code.into())));
}

#[test]
fn calls_nest_100_000_deep() {
    let text = "program P
        procedure baja(n : integer); begin if n > 1 then begin baja(n - 1); end end
        process M; begin baja(@); print(1); end";
    assert_limit(text, 100_000, "1\n", "E0304");
}

#[test]
fn there_may_be_10_000_processes() {
    let text = "program P var x : integer;
        process V[i : 1..@]; begin if i == 1 then begin print(i); end end";
    assert_limit(text, 10_000, "1\n", "E0306");
}

#[test]
fn data_may_take_nearly_256_mebibytes() {
    let text = "program P var v : array [@ * 1024 * 256 - 100] integer;
        process M; begin print(v[0]); end";
    assert_limit(text, 256, "0\n", "E0305");
}

#[test]
fn what_has_ended_counts_towards_no_limit() {
    let text = "program P
        procedure grande(); var v : array [10000000] integer; begin v[0] := 1; end
        process M; var n : integer; begin
            for i := 1 to 10 do begin grande(); end
            for i := 1 to 10001 do begin cobegin n := n + 1; coend end
            print(n);
        end";
    assert_eq!(outcome(&*frontend("lamport", None), text, None), ("10001\n".into(), None));
}

#[test]
fn threads_nest_deeply() {
    for body in ["cobegin p(); coend", "fork p; join p;"] {
        let text = format!(
            "program P var n : integer;
            procedure p(); begin if n < 600 then begin n := n + 1; {body} end end
            process M; begin p(); print(n); end"
        );
        assert_eq!(outcome(&*frontend("lamport", None), &text, None), ("600\n".into(), None));
    }
}

#[test]
fn messages_count_as_data() {
    let text = "process A; var v : array[1..1024 * 1024] of integer;
        begin for i := 1 to @ do send(v, B); print(1) end
        process B; begin end";
    let with =
        |count: &str| outcome(&*frontend("lamport", Some("scd")), &text.replace('@', count), None);
    assert_eq!(with("60"), ("1\n".into(), None));
    assert_eq!(with("64"), (String::new(), Some("E0305".into())));
}
