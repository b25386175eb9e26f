//! The body of a process or a procedure: states, and the transitions between them.

use enumset::{EnumSet, enum_set};
use pl1_core::{List, ListRule, Span, Text, text};

use super::expressions::{call, expression, ranges, selection};
use super::structure::{DEFINITIONS, members};
use super::{
    PARENS, Parser, UNIT_ENDS, after, at_name, at_word, commas, end, name, name_or_number,
    value_path,
};
use crate::Sdl;
use crate::ast::{Action, ActionKind, Call, Destination, ExprId, Part, State, Transition, Trigger};
use crate::errors::SdlError;
use crate::lexer::Kind::{self, *};

const TERMINATORS: EnumSet<Kind> = enum_set!(NEXTSTATE | JOIN | RETURN | STOP);
const ACTIONS: EnumSet<Kind> = enum_set!(
    TERMINATORS
        | TASK
        | OUTPUT
        | CREATE
        | CALL
        | EXPORT
        | SET
        | RESET
        | DECISION
        | ALTERNATIVE
        | LEER
        | ESCRIBIR
);
const PARTS: EnumSet<Kind> = enum_set!(INPUT | SAVE | PROVIDED | PRIORITY);
/// What the priority of a continuous signal starts with: a number, or a synonym and its qualifier.
const PRIORITIES: EnumSet<Kind> = enum_set!(Integer | Name | super::SCOPE_WORDS);
const OUTER: EnumSet<Kind> = enum_set!(UNIT_ENDS | BLOCK | PROCESS | PROCEDURE);
pub(super) const LANDMARKS: EnumSet<Kind> =
    enum_set!(ACTIONS | PARTS | START | STATE | ENDSTATE | ENDDECISION | ENDALTERNATIVE);

const STATES: ListRule<Sdl> =
    ListRule { item: Text::new("`STATE`", "`STATE`"), first: enum_set!(STATE), follow: OUTER };
const STATE_PARTS: ListRule<Sdl> = ListRule {
    item: Text::new(
        "`INPUT`, `SAVE`, `PROVIDED` or the next state",
        "`INPUT`, `SAVE`, `PROVIDED` o el siguiente estado",
    ),
    first: PARTS,
    follow: enum_set!(OUTER | STATE | ENDSTATE),
};
const TRANSITION: ListRule<Sdl> = ListRule {
    item: Text::new("an action", "una acción"),
    // `ANY` starts what is left of a decision that lacks its first word.
    first: enum_set!(ACTIONS | Name | Integer | Real | PRIORITY | ANY),
    follow: enum_set!(OUTER | PARTS | STATE | ENDSTATE),
};
const ANSWER: ListRule<Sdl> = ListRule {
    item: Text::new("an action", "una acción"),
    first: enum_set!(ACTIONS | Name | Integer | Real | PRIORITY),
    follow: enum_set!(
        OUTER | PARTS | STATE | ENDSTATE | OpenParen | ELSE | ENDDECISION | ENDALTERNATIVE
    ),
};

/// `START` end transition {state}
pub(super) fn body(p: &mut Parser) -> (Option<(Span, Transition)>, List<State>) {
    let keyword = p.expect(START);
    if !keyword.range().is_empty() {
        end(p);
    }
    let (failures, start) = (p.failures(), transition(p, &TRANSITION));
    // The mistake was in the heading of the first state.
    if p.failures() > failures && p.at_any(PARTS | ENDSTATE) {
        p.skip_until(|p| p.at_any(OUTER | STATE));
    }
    (Some((keyword, start)), p.list(&STATES, |p| Some(state(p))))
}

/// `STATE` (names | `*` [`(` names `)`]) end {part} [`ENDSTATE` [name] end]
fn state(p: &mut Parser) -> State {
    let (keyword, is_all) = (p.bump(), p.eat(Star));
    let names = match is_all {
        true if p.at(OpenParen) => p.between(PARENS, |p| commas(p, name_or_number)),
        true => Vec::new(),
        false => commas(p, name_or_number),
    };
    end(p);
    let (parts, mut end_name) = (p.list(&STATE_PARTS, |p| Some(part(p))), None);
    if p.eat(ENDSTATE) {
        end_name = (at_name(p) || p.at_any(Integer | Real)).then(|| p.bump());
        end(p);
    }
    State { keyword, names, is_all, parts, end_name }
}

fn part(p: &mut Parser) -> Part {
    let (kind, keyword, mut condition) = (p.peek(), p.bump(), None);
    let trigger = match kind {
        SAVE => Trigger::Save(if p.eat(Star) { Vec::new() } else { members(p) }),
        PROVIDED => {
            condition = Some(expression(p));
            end(p);
            let has_priority = p.at(PRIORITY) && PRIORITIES.contains(p.nth(1).kind);
            Trigger::Continuous { priority: has_priority.then(|| after(p, PRIORITY, expression)) }
        }
        INPUT if p.eat(NONE) => Trigger::Spontaneous,
        _ => {
            if kind == PRIORITY {
                p.expect(INPUT);
            }
            Trigger::Input {
                is_priority: kind == PRIORITY,
                stimuli: if p.eat(Star) { Vec::new() } else { commas(p, call) },
            }
        }
    };
    if !matches!(trigger, Trigger::Continuous { priority: None }) {
        end(p);
    }
    if matches!(kind, INPUT | PRIORITY) && p.eat(PROVIDED) {
        condition = Some(expression(p));
        end(p);
    }
    Part {
        keyword,
        trigger,
        condition,
        transition: if kind == SAVE { List::default() } else { transition(p, &TRANSITION) },
    }
}

fn transition(p: &mut Parser, rule: &ListRule<Sdl>) -> Transition {
    let mut has_ended = false;
    p.list(rule, |p| {
        if p.at(PRIORITY) && p.nth(1).kind != OUTPUT {
            return None;
        }
        let label = (p.nth(1).kind == Colon).then(|| p.bump());
        if label.is_some() {
            p.expect(Colon);
        }
        if has_ended && label.is_none() && (p.at_any(ACTIONS) || at_word(p, "write")) {
            p.complain(p.span(), SdlError::AfterTerminator);
        }
        let (span, failures) = (p.span(), p.failures());
        let is_terminator = p.at_any(TERMINATORS);
        let kind = action(p, rule.follow.contains(OpenParen));
        has_ended = is_terminator && p.failures() == failures;
        Some(Action { label, kind, span })
    })
}

fn action(p: &mut Parser, is_in_answer: bool) -> ActionKind {
    let (keyword, failures) = (p.peek(), p.failures());
    if !p.at_any(ACTIONS | PRIORITY) && !at_word(p, "write") {
        let is_assignment = matches!(p.nth(1).kind, Assign | Bang);
        let report = p.expected(TRANSITION.item);
        report.help_with(|| {
            is_assignment.then(|| {
                text!("an assignment starts with `TASK`", "una asignación empieza por `TASK`")
            })
        });
        if !p.at_any(DEFINITIONS) {
            end(p);
        }
        // What follows shows that `DECISION` was left out.
        if p.at(OpenParen) && !is_in_answer {
            p.nested(|p| answers(p, DECISION, p.span().before(), None, failures));
        }
        return ActionKind::Error;
    }
    let span = p.bump();
    let action = match keyword {
        DECISION | ALTERNATIVE => return p.nested(|p| decision(p, keyword, span)),
        TASK if p.at(String) => ActionKind::Informal(commas(p, |p| p.expect(String))),
        TASK => ActionKind::Assign(commas(p, |p| (selection(p), after(p, Assign, expression)))),
        OUTPUT | PRIORITY => output(p, keyword == PRIORITY),
        CREATE => ActionKind::Create(call(p)),
        CALL => ActionKind::Call(call(p)),
        EXPORT => ActionKind::Export(p.between(PARENS, |p| commas(p, value_path))),
        SET => ActionKind::Set(
            commas(p, |p| p.between(PARENS, |p| commas(p, setting)))
                .into_iter()
                .flatten()
                .collect(),
        ),
        RESET => ActionKind::Reset(p.between(PARENS, |p| commas(p, call))),
        LEER => ActionKind::Read(p.between(PARENS, selection)),
        ESCRIBIR => ActionKind::Write { value: p.between(PARENS, expression), ends_line: false },
        JOIN => ActionKind::Join(name_or_number(p)),
        NEXTSTATE => ActionKind::NextState((!p.eat(Minus)).then(|| name_or_number(p))),
        RETURN => ActionKind::Return,
        STOP => ActionKind::Stop,
        _ => ActionKind::Write { value: expression(p), ends_line: true },
    };
    end(p);
    action
}

/// time `,` timer
fn setting(p: &mut Parser) -> (ExprId, Call) {
    (expression(p), after(p, Comma, call))
}

/// signals [`TO` (`ENV` | expression)] [`VIA` names]
fn output(p: &mut Parser, is_priority: bool) -> ActionKind {
    if is_priority {
        p.expect(OUTPUT);
    }
    let signals = commas(p, call);
    let to = match p.eat(TO) {
        true if p.eat(ENV) => Destination::Environment,
        true => Destination::Instance(expression(p)),
        false => Destination::Implicit,
    };
    ActionKind::Output {
        is_priority,
        signals,
        to,
        via: if p.eat(VIA) { commas(p, name) } else { Vec::new() },
    }
}

/// (`ANY` | question) end answers
fn decision(p: &mut Parser, keyword: Kind, opened: Span) -> ActionKind {
    let failures = p.failures();
    let is_any = p.at(ANY) && (p.nth(1).kind != OpenParen || p.nth(2).kind == CloseParen);
    let question = if is_any {
        p.bump();
        None
    } else {
        Some(expression(p))
    };
    if p.at(OpenParen) {
        p.missing(Text::code(";"));
    } else {
        end(p);
    }
    if !p.at(OpenParen) {
        p.expected(text!("an answer such as `(True):`", "una respuesta como `(True):`"));
        transition(p, &ANSWER);
    }
    answers(p, keyword, opened, question, failures)
}

/// {`(` ranges `)` `:` transition} [`ELSE` `:` transition] `ENDDECISION` end
///
/// `failures` is their count before the decision. After one more, its form is in doubt.
fn answers(
    p: &mut Parser,
    keyword: Kind,
    opened: Span,
    question: Option<ExprId>,
    failures: usize,
) -> ActionKind {
    let is_in_doubt = p.failures() > failures;
    let is_any = if is_in_doubt { p.nth(1).kind == CloseParen } else { question.is_none() };
    let mut answers = Vec::new();
    while p.at(OpenParen) {
        let ranges = p.between(PARENS, |p| if is_any { Vec::new() } else { ranges(p) });
        p.expect(Colon);
        answers.push((ranges, transition(p, &ANSWER)));
    }
    let otherwise = (!is_any && p.eat(ELSE)).then(|| after(p, Colon, |p| transition(p, &ANSWER)));
    let closer = if keyword == DECISION { ENDDECISION } else { ENDALTERNATIVE };
    if p.eat(closer) {
        end(p);
    } else if p.failures() == failures || p.at_any(ENDDECISION | ENDALTERNATIVE | ELSE) {
        p.close((keyword, closer), opened);
    }
    ActionKind::Decision { question, answers, otherwise }
}
