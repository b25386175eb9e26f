//! Functions that use the local variables of others, as the nested procedures of Pascal do.

#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod build;

use std::io::{self, BufRead};

use pl1_core::ir::Expr::Integer;
use pl1_core::ir::{Expr, InputUnit, Module, Operator, Stmt, Test, Type};
use pl1_vm::{Detail, Ending, Event, Explorer, Machine, Order, Program, Verdict, World, run};

use self::build::*;

#[derive(Default)]
struct Console {
    input: &'static [u8],
    output: String,
    events: Vec<String>,
}

impl World for Console {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write(text)
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.input)
    }

    fn is_watching(&self) -> bool {
        true
    }

    fn watch(&mut self, event: Event) {
        self.events.push(format!("{}: {}", event.who, event.what));
    }
}

/// What a module prints, then the code of its error if it has one. Every detail must agree.
fn outcome(module: &Module) -> String {
    let [plain, traced, stepped] =
        [Detail::Output, Detail::Trace, Detail::Statements].map(|detail| {
            let mut console = Console { input: b"42", ..Console::default() };
            match run(&Program::new(module, detail), &Order::Seeded(1), None, &mut console) {
                Ending::Finished => {}
                Ending::Failed(diagnostic) => console.output += &diagnostic.code.to_string(),
                other => console.output += &format!("{other:?}"),
            }
            console.output.trim_end().replace('\n', " ")
        });
    assert_eq!(plain, traced);
    assert_eq!(plain, stepped);
    plain
}

/// What the interleavings of a module print.
fn all_outputs(module: &Module) -> Vec<String> {
    let mut explorer = Explorer::default();
    explorer.lists_outputs = true;
    let exploration = explorer.explore(&Program::new(module, Detail::Output), |_| {});
    assert_eq!(exploration.verdict, Verdict::Ok);
    exploration.outputs.iter().map(|output| output.trim_end().replace('\n', " ")).collect()
}

#[test]
fn variables_of_main_and_of_a_function_are_reached_from_two_levels_down() {
    let (mut module, [x, y], [inner, middle, outer]) =
        module([("x", INTEGER), ("y", INTEGER)], ["inner", "middle", "outer"]);
    define(&mut module, inner, &[], vec![add_to(x, load(y)), assign(whole(y), Integer(0))]);
    define(&mut module, middle, &[], vec![call(inner, &[])]);
    define(&mut module, outer, &[y], vec![call(middle, &[]), print(load(y))]);
    module.main = vec![declare(x, Integer(5)), call(outer, &[Integer(7)]), print(load(x))];
    assert_eq!(outcome(&module), "0 12");
}

#[test]
fn each_call_of_the_outer_function_has_its_own_variable() {
    let (mut module, [n], [outer, inner]) = module([("n", INTEGER)], ["outer", "inner"]);
    let again = when(load(n), vec![call(outer, &[plus(n, -1)])]);
    define(&mut module, inner, &[], vec![print(load(n)), again, add_to(n, Integer(10))]);
    define(&mut module, outer, &[n], vec![call(inner, &[]), print(load(n))]);
    module.main = vec![call(outer, &[Integer(2)])];
    assert_eq!(outcome(&module), "2 1 0 10 11 12");
}

#[test]
fn the_inner_function_recurses_as_deep_as_any_other() {
    let (mut module, [count, n], [inner]) = module([("count", INTEGER), ("n", INTEGER)], ["inner"]);
    let body = vec![add_to(count, Integer(1)), call(inner, &[plus(n, -1)])];
    define(&mut module, inner, &[n], vec![when(load(n), body)]);
    module.main =
        vec![declare(count, Integer(0)), call(inner, &[Integer(99_999)]), print(load(count))];
    assert_eq!(outcome(&module), "99999");
}

#[test]
fn endless_recursion_of_the_outer_function_meets_the_usual_limit() {
    let (mut module, [n], [outer, inner]) = module([("n", INTEGER)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![call(outer, &[load(n)])]);
    define(&mut module, outer, &[n], vec![call(inner, &[])]);
    module.main = vec![call(outer, &[Integer(0)])];
    assert_eq!(outcome(&module), "E0304");
}

#[test]
fn an_early_return_gives_the_older_call_its_variable_back() {
    let (mut module, [n, x], [outer, inner]) =
        module([("n", INTEGER), ("x", INTEGER)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![Stmt::Return(Some(load(x)))]);
    let body = vec![
        declare(x, plus(n, 10)),
        when(load(n), vec![Stmt::Return(Some(result_of(inner, &[])))]),
        print(result_of(outer, &[Integer(1)])),
        print(result_of(inner, &[])),
    ];
    define(&mut module, outer, &[n], body);
    module.main = vec![call(outer, &[Integer(0)])];
    assert_eq!(outcome(&module), "11 10");
}

#[test]
fn operands_are_read_from_left_to_right_around_an_increment() {
    let (mut module, [x], [next]) = module([("x", INTEGER)], ["next"]);
    let increment = Expr::Increment { target: whole(x), by: 1, gives_old: false };
    define(&mut module, next, &[], vec![Stmt::Return(Some(increment))]);
    module.main = vec![
        declare(x, Integer(1)),
        print(binary(load(x), Operator::Add, result_of(next, &[]))),
        print(binary(result_of(next, &[]), Operator::Add, load(x))),
    ];
    assert_eq!(outcome(&module), "3 6");
}

#[test]
fn input_is_read_into_an_enclosing_variable() {
    let (mut module, [x], [inner]) = module([("x", INTEGER)], ["inner"]);
    define(&mut module, inner, &[], vec![Stmt::Read { target: whole(x), unit: InputUnit::Word }]);
    module.main = vec![declare(x, Integer(0)), call(inner, &[]), print(load(x))];
    assert_eq!(outcome(&module), "42");
}

#[test]
fn an_array_parameter_is_shared_with_the_inner_function_but_not_with_the_caller() {
    let (mut module, [original, copy], [outer, inner]) =
        module([("original", ARRAY), ("copy", ARRAY)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![assign(element(copy, 1), Integer(7))]);
    define(
        &mut module,
        outer,
        &[copy],
        vec![call(inner, &[]), print(Expr::Load(element(copy, 1)))],
    );
    module.main = vec![
        declare_array(original, 2),
        call(outer, &[load(original)]),
        print(Expr::Load(element(original, 1))),
    ];
    assert_eq!(outcome(&module), "7 0");
}

#[test]
fn a_whole_array_is_assigned_from_either_side() {
    let (mut module, [a, b], [inner]) = module([("a", ARRAY), ("b", ARRAY)], ["inner"]);
    let body = vec![
        print(Expr::Load(element(a, 2))),
        assign(element(b, 2), Integer(8)),
        assign(whole(a), load(b)),
        assign(element(b, 2), Integer(9)),
    ];
    define(&mut module, inner, &[], body);
    module.main = vec![
        declare_array(a, 1),
        declare_array(b, 3),
        assign(element(b, 2), Integer(7)),
        assign(whole(a), load(b)),
        call(inner, &[]),
        print(Expr::Load(element(a, 2))),
        print(Expr::Load(element(a, 3))),
    ];
    assert_eq!(outcome(&module), "7 8 E0301");
}

#[test]
fn a_variable_that_nothing_declares_is_refused_in_both_languages() {
    let (mut module, [x], []) = module([("x", INTEGER)], []);
    module.main = vec![print(load(x))];
    let program = Program::new(&module, Detail::Output);
    let Ending::Failed(error) = run(&program, &Order::Seeded(1), None, &mut String::new()) else {
        panic!("the run should fail");
    };
    assert_eq!(
        format!("{}", error.message),
        "the local variable `x` does not exist at this point, in this process"
    );
    assert_eq!(
        format!("{:#}", error.message),
        "la variable local `x` no existe en este punto, en este proceso"
    );
}

#[test]
fn a_use_after_the_outer_function_has_returned_is_refused() {
    let (mut module, [a], [outer, inner]) = module([("a", ARRAY)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![print(Expr::Load(element(a, 0)))]);
    define(&mut module, outer, &[], vec![declare_array(a, 1), call(inner, &[])]);
    module.main = vec![call(outer, &[]), call(inner, &[])];
    assert_eq!(outcome(&module), "0 E0312");
}

#[test]
fn a_use_after_a_break_from_the_block_is_refused() {
    let (mut module, [x], [inner]) = module([("x", INTEGER)], ["inner"]);
    define(&mut module, inner, &[], vec![print(load(x))]);
    let once = Stmt::Loop {
        test: Test::Before,
        condition: Expr::Boolean(true),
        body: vec![declare(x, Integer(1)), call(inner, &[]), Stmt::Break],
        step: Vec::new(),
        span: span(),
    };
    for late_use in [call(inner, &[]), print(load(x))] {
        module.main = vec![once.clone(), late_use];
        assert_eq!(outcome(&module), "1 E0312");
    }
}

#[test]
fn an_older_call_does_not_stand_in_for_one_that_has_not_declared_its_variable() {
    let (mut module, [n, x], [outer, inner]) =
        module([("n", INTEGER), ("x", INTEGER)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![print(load(x))]);
    let body = vec![
        when(load(n), vec![call(inner, &[]), Stmt::Return(None)]),
        declare(x, Integer(5)),
        call(outer, &[Integer(1)]),
    ];
    define(&mut module, outer, &[n], body);
    module.main = vec![call(outer, &[Integer(0)])];
    assert_eq!(outcome(&module), "E0312");
}

#[test]
fn parallel_branches_share_the_variable_and_can_race_for_it() {
    let (mut module, [x], [inner]) = module([("x", INTEGER)], ["inner"]);
    define(&mut module, inner, &[], vec![add_to(x, Integer(1))]);
    let both = parallel(vec![call(inner, &[]), call(inner, &[])]);
    module.main = vec![declare(x, Integer(0)), both, print(load(x))];
    assert_eq!(all_outputs(&module), ["1", "2"]);
}

#[test]
fn an_enclosing_semaphore_stops_the_race() {
    let (mut module, [x, lock], [inner]) =
        module([("x", INTEGER), ("lock", Type::Semaphore)], ["inner"]);
    let body = vec![Stmt::Wait(whole(lock)), add_to(x, Integer(1)), Stmt::Signal(whole(lock))];
    define(&mut module, inner, &[], body);
    let both = parallel(vec![call(inner, &[]), call(inner, &[])]);
    module.main = vec![declare(x, Integer(0)), declare(lock, Integer(1)), both, print(load(x))];
    assert_eq!(all_outputs(&module), ["2"]);
}

#[test]
fn each_thread_finds_its_own_call_of_the_outer_function() {
    let (mut module, [n], [outer, inner]) = module([("n", INTEGER)], ["outer", "inner"]);
    define(&mut module, inner, &[], vec![add_to(n, load(n))]);
    define(&mut module, outer, &[n], vec![call(inner, &[]), print(load(n))]);
    module.main = vec![fork(outer, Some(Integer(1))), fork(outer, Some(Integer(3)))];
    assert_eq!(all_outputs(&module), ["2 6", "6 2"]);
}

#[test]
fn a_forked_thread_is_refused_the_variables_of_its_parent() {
    let (mut module, [x], [inner]) = module([("x", INTEGER)], ["inner"]);
    define(&mut module, inner, &[], vec![print(load(x))]);
    module.main = vec![declare(x, Integer(1)), fork(inner, None)];
    assert_eq!(outcome(&module), "E0312");
}

#[test]
fn a_trace_and_the_list_of_variables_use_the_names_of_the_program() {
    let (mut module, [x, y], [inner]) = module([("x", INTEGER), ("y", INTEGER)], ["inner"]);
    define(&mut module, inner, &[y], vec![add_to(x, load(y)), print(load(y))]);
    module.main = vec![declare(x, Integer(1)), call(inner, &[Integer(2)]), print(load(x))];
    let program = Program::new(&module, Detail::Trace);
    let mut machine = Machine::new(&program);
    let mut console = Console::default();
    let mut views = Vec::new();
    machine.start(&mut console).unwrap();
    while machine.can_move(0) {
        let variables = machine.variables(Some(0));
        let shown: Vec<_> =
            variables.iter().map(|(name, value)| format!("{name}={value}")).collect();
        views.push(shown.join(" "));
        assert_eq!(machine.variables(None), []);
        machine.step(0, &mut console).unwrap();
    }
    views.dedup();
    assert_eq!(views, ["y=2 x=1", "y=2 x=3", "x=3"]);
    assert_eq!(
        console.events,
        ["main: x = 1", "main: x = 3", r#"main: prints "2\n""#, r#"main: prints "3\n""#]
    );
}
