//! Units, and the signals and paths between them.

use enumset::{EnumSet, enum_set};
use pl1_core::{List, ListRule, Span, Text, Token, text};

use super::data::{self, group};
use super::expressions::optional_expression;
use super::{
    PARENS, Parser, UNIT_ENDS, after, at_name, at_qualifier, at_word, commas, end, name,
    optional_end, pass_over, path, transitions,
};
use crate::Sdl;
use crate::ast::{Definition, Direction, Group, Instances, Member, Path, Unit};
use crate::errors::SdlError;
use crate::lexer::Kind::{self, *};

const DATA: EnumSet<Kind> = enum_set!(NEWTYPE | SYNTYPE | SYNONYM | GENERATOR | SELECT);
const SIGNALS: EnumSet<Kind> = enum_set!(SIGNAL | SIGNALLIST);
const REMOTE: EnumSet<Kind> = enum_set!(BLOCK | PROCESS | PROCEDURE | SERVICE | SUBSTRUCTURE);
pub(super) const DEFINITIONS: EnumSet<Kind> = enum_set!(
    DATA | SIGNALS
        | REMOTE
        | ENVIRONMENT
        | CHANNEL
        | SIGNALROUTE
        | CONNECT
        | DCL
        | TIMER
        | IMPORTED
        | VIEWED
);

const INSIDE: ListRule<Sdl> = ListRule {
    item: Text::new("a definition", "una definición"),
    // Of all names, only `USE` starts a definition.
    first: enum_set!(DEFINITIONS | Name),
    follow: enum_set!(UNIT_ENDS | START | STATE),
};

/// No outer rule wants a token, so `specification` sees them all.
const OUTSIDE: ListRule<Sdl> = ListRule {
    item: Text::new("a unit", "una unidad"),
    first: EnumSet::all(),
    follow: EnumSet::empty(),
};

/// What a unit of this kind may hold.
fn contents(unit: Kind) -> EnumSet<Kind> {
    DATA | match unit {
        SYSTEM => SIGNALS | BLOCK | CHANNEL | ENVIRONMENT,
        BLOCK => SIGNALS | PROCESS | SIGNALROUTE | CONNECT | SUBSTRUCTURE,
        PROCEDURE => PROCEDURE | DCL,
        // A process made of services has routes between them.
        _ => {
            SIGNALS | PROCEDURE | DCL | TIMER | IMPORTED | VIEWED | SERVICE | SIGNALROUTE | CONNECT
        }
    }
}

/// The system, then the definitions that it references.
pub(crate) fn specification(p: &mut Parser) -> List<Definition> {
    let mut has_system = false;
    let definitions = p.list(&OUTSIDE, |p| {
        if !has_system && at_word(p, "use") {
            return Some(use_clause(p));
        }
        let is_wanted = if has_system { p.at_any(REMOTE) } else { p.at(SYSTEM) };
        if !is_wanted && !p.at(End) {
            p.astray(if has_system {
                Text::either(["BLOCK", "PROCESS", "PROCEDURE"].map(Text::code))
            } else {
                Text::code("SYSTEM")
            });
            p.skip_until(|p| {
                p.starts_line() && (if has_system { p.at_any(REMOTE) } else { p.at(SYSTEM) })
            });
            return Some(Definition::Error);
        }
        has_system |= is_wanted;
        is_wanted.then(|| definition(p))
    });
    if !has_system && p.failures() == 0 {
        p.expected(Text::code("SYSTEM"));
    }
    definitions
}

/// `USE` and the data types that it would bring in.
fn use_clause(p: &mut Parser) -> Definition {
    let keyword = p.bump();
    while !p.at_any(Semicolon | End) {
        p.bump();
    }
    end(p);
    Definition::Unsupported(keyword, "USE")
}

fn definition(p: &mut Parser) -> Definition {
    let (keyword, span) = (p.peek(), p.bump());
    let definition = match keyword {
        SYSTEM | BLOCK | PROCESS | PROCEDURE | ENVIRONMENT => return unit(p, keyword, span),
        CHANNEL | SIGNALROUTE => return link(p, keyword),
        NEWTYPE | SYNTYPE => return data::sort(p, keyword),
        SIGNAL | TIMER => signals(p, keyword),
        SIGNALLIST => Definition::SignalList { name: name(p), members: after(p, Equal, members) },
        CONNECT => {
            Definition::Connect { channel: name(p), routes: after(p, AND, |p| commas(p, name)) }
        }
        SYNONYM => data::synonyms(p),
        DCL => data::variables(p),
        IMPORTED | VIEWED => Definition::Remote { keyword, groups: commas(p, group) },
        _ => return unsupported(p, keyword, span),
    };
    end(p);
    definition
}

fn unsupported(p: &mut Parser, keyword: Kind, span: Span) -> Definition {
    let (closer, what) = match keyword {
        GENERATOR => (ENDGENERATOR, "GENERATOR"),
        SELECT => (ENDSELECT, "SELECT IF"),
        SERVICE => (ENDSERVICE, "SERVICE"),
        _ => (ENDSUBSTRUCTURE, "SUBSTRUCTURE"),
    };
    if p.nth(1).kind == REFERENCED {
        p.bump();
        p.expect(REFERENCED);
    } else {
        pass_over(p, keyword, closer);
        end_name(p);
    }
    optional_end(p);
    Definition::Unsupported(span, what)
}

pub(super) fn end_name(p: &mut Parser) -> Option<Span> {
    (at_name(p) || (at_qualifier(p) && !p.starts_line())).then(|| path(p).name)
}

/// A heading, then `REFERENCED`, or else definitions, a body and the closing word.
fn unit(p: &mut Parser, kind: Kind, keyword: Span) -> Definition {
    let failures = p.failures();
    let path =
        if kind == ENVIRONMENT { Path { qualifiers: Vec::new(), name: keyword } } else { path(p) };
    let instances = (kind == PROCESS && p.at(OpenParen)).then(|| p.between(PARENS, instances));
    p.mend_keyword(REFERENCED.into());
    if p.failures() > failures || p.at_any(Name | Slash) {
        leave_heading(p);
    }
    let is_reference = p.nth(-1).kind == REFERENCED || p.at(REFERENCED);
    if matches!(kind, BLOCK | PROCESS | PROCEDURE) && is_reference {
        p.eat(REFERENCED);
        end(p);
        return Definition::Reference { kind, path, instances };
    }
    end(p);
    if p.at(EXTERNAL) {
        let external = Definition::Unsupported(p.bump(), "EXTERNAL");
        end(p);
        return external;
    }
    let has_body = !matches!(kind, SYSTEM | BLOCK);
    let (parameters, signal_set) =
        if has_body { (parameters(p, kind), signal_set(p)) } else { Default::default() };
    let (failures, definitions) = (p.failures(), p.nested(|p| inner_definitions(p, kind)));
    // Services take the place of the body, and a procedure that is never closed swallows it.
    let is_replaced = !p.at(START)
        && (p.ast[definitions]
            .iter()
            .any(|it| matches!(it, Definition::Unsupported(_, what) if *what != "USE"))
            || (p.failures() > failures && p.at_any(UNIT_ENDS)));
    let (start, states) =
        if has_body && !is_replaced { transitions::body(p) } else { Default::default() };
    let end_name = close_unit(p, kind, keyword, p.failures() > failures);
    Definition::Unit(Box::new(Unit {
        kind,
        path,
        instances,
        parameters,
        signal_set,
        definitions,
        start,
        states,
        end_name,
    }))
}

/// Passes over the rest of a broken heading, where the words of a qualifier would seem to begin units.
fn leave_heading(p: &mut Parser) {
    while !p.at_any(Semicolon | REFERENCED | End) && !p.starts_line() {
        p.expected(Text::code(";"));
        p.skip();
    }
}

/// The closing word, and the name after it. A mistake inside the unit may be why the word is not here.
fn close_unit(p: &mut Parser, kind: Kind, opened: Span, is_broken: bool) -> Option<Span> {
    let (closer, outer) = match kind {
        SYSTEM => (ENDSYSTEM, EnumSet::empty()),
        BLOCK => (ENDBLOCK, ENDSYSTEM | BLOCK),
        PROCESS => (ENDPROCESS, ENDSYSTEM | BLOCK | ENDBLOCK | PROCESS),
        PROCEDURE => (ENDPROCEDURE, UNIT_ENDS | REMOTE),
        _ => (ENDENVIRONMENT, ENDSYSTEM | BLOCK),
    };
    if !is_broken && !p.at(closer) {
        p.close((kind, closer), opened);
        return None;
    }
    if !p.at(closer) {
        p.skip_until(|p| p.at_any(outer | closer));
    }
    if !p.eat(closer) {
        return None;
    }
    let name = end_name(p);
    end(p);
    name
}

fn inner_definitions(p: &mut Parser, unit: Kind) -> List<Definition> {
    // Text between definitions may be the remains of a heading, whose contents then seem misplaced.
    let (mut failures, mut has_debris) = (p.failures(), false);
    p.list(&INSIDE, |p| {
        if at_word(p, "use") {
            return Some(use_clause(p));
        } else if p.at(Name) {
            p.expected(INSIDE.item);
            return Some(Definition::Error);
        }
        has_debris |= p.failures() > failures;
        if !p.at_any(contents(unit)) {
            // The next unit of this kind, or of an outer one, has begun: this one lacks its closing word.
            if p.at(unit) || p.at(BLOCK) {
                return None;
            }
            let [what, within] = [p.peek(), unit].map(|it| Text::code(it.describe().name));
            if !has_debris {
                p.complain(p.span(), SdlError::Misplaced { what, within });
            }
        }
        let definition = definition(p);
        failures = p.failures();
        Some(definition)
    })
}

/// [expression] [`,` [expression]]
fn instances(p: &mut Parser) -> Instances {
    Instances {
        initial: optional_expression(p),
        most: p.eat(Comma).then(|| optional_expression(p)).flatten(),
    }
}

fn parameters(p: &mut Parser, unit: Kind) -> Vec<Group> {
    if !p.eat(FPAR) {
        return Vec::new();
    }
    let groups = commas(p, |p| {
        let is_in_out = unit == PROCEDURE && !p.eat(IN) && p.eat(InOut);
        Group { is_in_out, ..group(p) }
    });
    end(p);
    groups
}

fn signal_set(p: &mut Parser) -> Vec<Member> {
    if !p.eat(SIGNALSET) {
        return Vec::new();
    }
    let members = if p.at_any(Semicolon | COMMENT) { Vec::new() } else { members(p) };
    end(p);
    members
}

/// Names, each with the sorts of its arguments.
fn signals(p: &mut Parser, keyword: Kind) -> Definition {
    let mut refinement = None;
    let signals = commas(p, |p| {
        let name = name(p);
        let sorts =
            if p.at(OpenParen) { p.between(PARENS, |p| commas(p, path)) } else { Vec::new() };
        if p.at(REFINEMENT) {
            refinement = Some(p.bump());
            pass_over(p, REFINEMENT, ENDREFINEMENT);
        }
        (name, sorts)
    });
    refinement.map_or(Definition::Signals { keyword, signals }, |span| {
        Definition::Unsupported(span, "REFINEMENT")
    })
}

pub(super) fn members(p: &mut Parser) -> Vec<Member> {
    commas(p, |p| Member {
        is_list: p.at(OpenParen),
        path: if p.at(OpenParen) { p.between(PARENS, path) } else { path(p) },
    })
}

/// A channel or a signal route: its name, and one direction or two.
fn link(p: &mut Parser, keyword: Kind) -> Definition {
    let failures = p.failures();
    let (own, mut directions) = (name(p), vec![direction(p)]);
    // The word may be misspelt, or left out.
    if p.at(FROM) || (p.at_any(Name | ENV) && [1, 2].iter().any(|&it| p.nth(it).kind == TO)) {
        directions.push(direction(p));
    }
    let mut definition = Definition::Link { keyword, name: own, directions };
    if keyword == CHANNEL {
        if p.at(SUBSTRUCTURE) {
            definition = self::definition(p);
        }
        let is_closed = p.at_any(ENDCHANNEL | Name);
        p.expect(ENDCHANNEL);
        if is_closed {
            if let Some(other) = end_name(p)
                && p.failures() == failures
                && !p.text(other).eq_ignore_ascii_case(p.text(own))
            {
                p.remark(other, SdlError::WrongEndName(Text::code(p.text(own)))).declared_at(own);
            }
            end(p);
        }
    }
    definition
}

/// `FROM` endpoint `TO` endpoint `WITH` signals end
fn direction(p: &mut Parser) -> Direction {
    let mut endpoint = |word| {
        p.expect(word);
        if p.at(ENV) {
            Token { kind: ENV, span: p.bump() }
        } else {
            Token { kind: Name, span: name(p) }
        }
    };
    let (from, to) = (endpoint(FROM), endpoint(TO));
    if !p.eat(WITH) {
        p.missing(text!(
            "`WITH` and the signals that it carries",
            "`WITH` y las señales que lleva"
        ));
    }
    let signals = members(p);
    end(p);
    Direction { from, to, signals }
}
