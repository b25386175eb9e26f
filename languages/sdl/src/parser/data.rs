//! Sorts, synonyms and variables.

use enumset::{EnumSet, enum_set};

use super::expressions::{expression, ranges};
use super::structure::end_name;
use super::{
    PARENS, Parser, after, at_word, commas, end, name, optional_end, pass_over, path, value_path,
};
use crate::ast::{Definition, Group, Path, SortDefinition, SortForm};
use crate::lexer::Kind::{self, *};

/// What makes a sort an abstract data type.
const ABSTRACT: EnumSet<Kind> = enum_set!(OPERATORS | AXIOMS | MAP | INHERITS | NAMECLASS);
const AFTER_FIELDS: EnumSet<Kind> =
    enum_set!(ABSTRACT | ENDNEWTYPE | ADDING | LITERALS | DEFAULT | CONSTANTS);

/// names sort
pub(super) fn group(p: &mut Parser) -> Group {
    Group { names: commas(p, value_path), sort: path(p), initial: None, is_in_out: false }
}

/// After `DCL`: its qualities, with or without hyphens, and groups with their initial values.
pub(super) fn variables(p: &mut Parser) -> Definition {
    let (mut is_revealed, mut is_exported) = (false, false);
    while p.at_any(Minus | REVEALED | EXPORTED) {
        (is_revealed, is_exported) = (is_revealed || p.at(REVEALED), is_exported || p.at(EXPORTED));
        p.bump();
    }
    let groups = commas(p, |p| {
        let group = group(p);
        Group { initial: p.eat(Assign).then(|| expression(p)), ..group }
    });
    Definition::Variables { is_revealed, is_exported, groups }
}

/// After `SYNONYM`: name [sort] `=` expression
pub(super) fn synonyms(p: &mut Parser) -> Definition {
    let mut external = None;
    let synonyms = commas(p, |p| {
        let name = p.expect(Name);
        let sort = (!p.at_any(Equal | Assign)).then(|| path(p));
        p.expect(Equal);
        if p.at(EXTERNAL) {
            external = Some(p.bump());
            return None;
        }
        Some((name, sort, expression(p)))
    });
    external.map_or(Definition::Synonyms(synonyms.into_iter().flatten().collect()), |span| {
        Definition::Unsupported(span, "EXTERNAL")
    })
}

/// After `NEWTYPE` or `SYNTYPE`.
pub(super) fn sort(p: &mut Parser, keyword: Kind) -> Definition {
    let is_generated =
        p.peek().is_reserved() && p.nth(1).kind == Name && p.nth(2).kind == OpenParen;
    let name = if is_generated { p.bump() } else { name(p) };
    let form = if keyword == SYNTYPE { SortForm::Syntype(after(p, Equal, path)) } else { form(p) };
    let (mut default, mut constants) = (None, Vec::new());
    let mut operators = None;
    loop {
        optional_end(p);
        if p.eat(DEFAULT) {
            default = Some(expression(p));
        } else if p.eat(CONSTANTS) {
            constants = ranges(p);
        } else if matches!(form, SortForm::Literals(_)) && at_ordering(p) {
            // Literals are always in the order in which they are written.
            operators = Some(p.nth(0));
            p.bump();
            p.bump();
        } else if !p.eat(ADDING) {
            break;
        }
    }
    let closer = if keyword == SYNTYPE { ENDSYNTYPE } else { ENDNEWTYPE };
    let abstract_part = if p.at_any(ABSTRACT | LITERALS) {
        Some(p.nth(0))
    } else {
        operators.filter(|_| at_signature(p))
    };
    p.mend_keyword(closer.into());
    if abstract_part.is_none() && !p.at(closer) {
        p.missing(pl1_core::Text::code(closer.describe().name));
        p.skip_until(|p| {
            p.at(closer)
                || (p.starts_line()
                    && p.at_any(super::structure::DEFINITIONS | super::UNIT_ENDS | START))
        });
        if !p.at(closer) {
            return Definition::Error;
        }
    }
    pass_over(p, keyword, closer);
    let end_name = if p.at(Name) || !p.at_any(super::structure::DEFINITIONS | START) {
        end_name(p)
    } else {
        None
    };
    optional_end(p);
    match abstract_part {
        Some(token) => Definition::Unsupported(token.span, token.kind.describe().name),
        None => {
            Definition::Sort(Box::new(SortDefinition { name, form, default, constants, end_name }))
        }
    }
}

/// `ORDERING` is not reserved, so it may also be the name of an operator.
fn at_ordering(p: &Parser) -> bool {
    p.at(OPERATORS)
        && p.text(p.nth(1).span).eq_ignore_ascii_case("ordering")
        && !matches!(p.nth(2).kind, Colon | Bang)
}

/// Whether an operator's signature starts here: `next :`, `next! :` or `"+" :`.
fn at_signature(p: &Parser) -> bool {
    p.at(Quote) || matches!(p.nth(1).kind, Colon | Bang)
}

fn form(p: &mut Parser) -> SortForm {
    if p.eat(STRUCT) {
        let mut groups = vec![fields(p)];
        while !p.at_any(AFTER_FIELDS | End)
            && p.nth(-1).kind == Semicolon
            && (p.at(Name)
                || matches!(p.nth(2).kind, Semicolon | ENDNEWTYPE)
                || p.nth(1).kind == Comma)
        {
            groups.push(fields(p));
        }
        return SortForm::Struct(groups);
    }
    if p.at(Name) {
        let (generator, arguments) = (p.bump(), p.between(PARENS, |p| commas(p, expression)));
        return SortForm::Generated {
            generator,
            arguments,
            element: at_word(p, "of").then(|| after(p, Name, path)),
        };
    }
    if !p.eat(LITERALS) {
        return SortForm::Literals(Vec::new());
    }
    let literals = commas(p, |p| {
        (!p.at(NAMECLASS))
            .then(|| if p.at_any(Integer | String) { p.bump() } else { p.expect(Name) })
    });
    SortForm::Literals(literals.into_iter().flatten().collect())
}

/// Only a name can stand where a field's does, so it may be a reserved word.
fn fields(p: &mut Parser) -> Group {
    let field =
        |p: &mut Parser| Path { qualifiers: Vec::new(), name: super::expressions::field(p) };
    let group = Group { names: commas(p, field), sort: path(p), initial: None, is_in_out: false };
    if !p.at_any(AFTER_FIELDS) {
        end(p);
    }
    group
}
