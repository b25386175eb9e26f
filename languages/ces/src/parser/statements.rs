//! Blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::{Id, ListRule, Text, text};

use super::declarations::{self, starts_function, typed_variables, vector_type};
use super::expressions::{self, constant, expression, parenthesised};
use super::{BRACES, PARENS, Parser, Rule};
use crate::Dialect;
use crate::ast::{Block, Branch, Case, Expr, ExprId, Stmt};
use crate::errors::CesError;
use crate::lexer::Kind::{self, *};

pub(super) const KEYWORDS: EnumSet<Kind> =
    enum_set!(OpenBrace | Devuelve | Si | Mientras | Alternativas | Escribe | EscribeEnt);

const BODY: ListRule<Dialect> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(KEYWORDS | expressions::FIRST | Tipo | Entero | Vacio | Constante),
    follow: enum_set!(CloseBrace),
};

const CASES: ListRule<Dialect> = ListRule {
    item: Text::new("`caso`, `pordefecto` or `}`", "`caso`, `pordefecto` o `}`"),
    first: enum_set!(Caso | Pordefecto),
    follow: enum_set!(CloseBrace | Vacio),
};

/// The parts of a block, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Types,
    Variables,
    Statements,
}

/// Block → `{` Types Body `}`
pub(super) fn block(p: &mut Parser) -> Block {
    p.nested(|p| {
        p.apply(Rule::Block);
        let opened = p.expect(OpenBrace);
        let mut part = Part::Types;
        let body = p.list(&BODY, |p| {
            let (before, failures) = (part, p.failures());
            let item = block_item(p, &mut part);
            // A broken statement may have been meant as a declaration.
            if p.failures() > failures {
                part = before;
            }
            item
        });
        if part == Part::Types {
            p.apply(Rule::NoTypes);
        }
        p.apply(if part == Part::Statements { Rule::NoStatements } else { Rule::EmptyBody });
        p.close(BRACES, opened);
        body
    })
}

/// Body → `entero` Variables Body | id AfterName | Unnamed Statements | λ
fn block_item(p: &mut Parser, part: &mut Part) -> Option<Stmt> {
    if *part == Part::Statements && !p.at_any(Tipo | Entero | Vacio | Constante) {
        p.apply(Rule::MoreStatements);
        return Some(statement(p));
    }
    if *part == Part::Types && !p.at(Tipo) {
        p.apply(Rule::NoTypes);
        *part = Part::Variables;
    }
    Some(match (p.peek(), *part) {
        (Tipo, Part::Types) => {
            p.apply(Rule::MoreTypes);
            vector_type(p)
        }
        (Entero, Part::Variables) => {
            p.apply(Rule::BodyInteger);
            typed_variables(p)
        }
        (Tipo | Entero | Vacio | Constante, _) => return misplaced_declaration(p),
        (Name, _) if p.nth(1).kind == Name => {
            p.apply(Rule::BodyName);
            p.apply(Rule::AfterNameVariables);
            typed_variables(p)
        }
        (Name, _) => {
            *part = Part::Statements;
            p.apply(Rule::BodyName);
            p.apply(Rule::AfterNameStatement);
            name_statement(p)
        }
        _ => {
            *part = Part::Statements;
            p.apply(Rule::BodyUnnamed);
            unnamed(p)
        }
    })
}

/// Reports a declaration that a block cannot have here, and reads it all the same.
fn misplaced_declaration(p: &mut Parser) -> Option<Stmt> {
    let start = p.span();
    if starts_function(p) && p.is_unindented() {
        // The next function has begun, so this block lacks its `}`.
        return None;
    } else if starts_function(p) {
        p.complain(start, CesError::NestedFunction);
        _ = if p.at(Vacio) { declarations::void_item(p) } else { declarations::integer_item(p) };
    } else if p.at(Constante) {
        p.complain(start, CesError::LateConstant);
        declarations::symbolic_constant(p);
    } else if p.at(Vacio) {
        p.expected(BODY.item);
    } else {
        p.complain(start, CesError::LateDeclaration);
        return Some(if p.at(Tipo) { vector_type(p) } else { typed_variables(p) });
    }
    Some(Stmt::Error)
}

/// Statement → id NameStatement | Unnamed
fn statement(p: &mut Parser) -> Stmt {
    if p.at(Name) {
        p.apply(Rule::NamedStatement);
        name_statement(p)
    } else {
        p.apply(Rule::UnnamedStatement);
        unnamed(p)
    }
}

/// The statement that a `si`, a `mientras` or a `caso` governs.
fn body(p: &mut Parser) -> Id<Stmt> {
    let body = if p.at(OpenBrace) { statement(p) } else { p.nested(statement) };
    p.add(body)
}

/// NameStatement → AfterId Operators Assignment `;`
fn name_statement(p: &mut Parser) -> Stmt {
    let statement = match p.syntax {
        Dialect::Pl1 => {
            p.apply(Rule::NameStatement);
            let target = expressions::starting_with_name(p);
            assignment(p, target)
        }
        Dialect::Pl2 => call_or_update(p),
    };
    p.terminate(Semicolon);
    statement
}

/// Assignment → `=` Expression | `+=` Expression | λ
fn assignment(p: &mut Parser, target: ExprId) -> Stmt {
    let operator = p.nth(0);
    p.apply(match operator.kind {
        Assign => Rule::Assign,
        PlusAssign => Rule::PlusAssign,
        _ => Rule::NoAssignment,
    });
    if !p.at_any(Assign | PlusAssign) {
        return Stmt::Expr(target);
    }
    if !matches!(p.ast[target], Expr::Name(_) | Expr::Element(..)) {
        let left = p.ast[target].span();
        p.complain(operator.span, CesError::NotAssignable)
            .label(left, text!("this is a value", "esto es un valor"));
    }
    p.bump();
    Stmt::Assign { target, operator, value: expression(p) }
}

/// In `pl2`, NameStatement → `(` Arguments `)` `;` | Index Assignment `;`
fn call_or_update(p: &mut Parser) -> Stmt {
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::CallStatement);
        return Stmt::Expr(expressions::call(p, name));
    }
    p.apply(Rule::UpdateStatement);
    let target = expressions::reference(p, name);
    if p.at(PlusPlus) {
        p.apply(Rule::IncrementStatement);
        return Stmt::Expr(expressions::increment(p, target));
    }
    if !p.at_any(Assign | PlusAssign) {
        p.expected(Text::either(["=", "+=", "++"].map(Text::code))).or_help(only_in_pl1());
    }
    assignment(p, target)
}

fn only_in_pl1() -> Text {
    text!(
        "in dialect `pl2` the only expressions that are statements are a call and `x++`",
        "en el dialecto `pl2` las únicas expresiones que son sentencias son una llamada y `x++`"
    )
}

/// Unnamed: the statements that do not start with a name.
fn unnamed(p: &mut Parser) -> Stmt {
    let statement = match p.peek() {
        OpenBrace => {
            p.apply(Rule::BlockStatement);
            return Stmt::Block(block(p));
        }
        Si => return if_statement(p),
        Mientras => return while_loop(p),
        Alternativas => return switch(p),
        Devuelve => Stmt::Return { keyword: p.take(Rule::Return), value: optional_expression(p) },
        Escribe | EscribeEnt => write(p),
        _ if p.at_any(expressions::FIRST) && *p.syntax == Dialect::Pl1 => {
            p.apply(Rule::ExpressionStatement);
            Stmt::Expr(expressions::starting_with_atom(p))
        }
        _ => {
            let hint = if p.at(Semicolon) {
                Some(text!(
                    "cES has no empty statement: remove the `;`, or write `{{}}` to do nothing",
                    "cES no tiene sentencia vacía: quita el `;`, o escribe `{{}}` para no hacer nada"
                ))
            } else {
                p.at_any(expressions::FIRST).then(only_in_pl1)
            };
            p.expected(BODY.item).help_with(|| hint);
            Stmt::Error
        }
    };
    p.terminate(Semicolon);
    statement
}

/// Value → Expression | λ
fn optional_expression(p: &mut Parser) -> Option<ExprId> {
    let is_there = p.at_any(expressions::FIRST);
    p.apply(if is_there { Rule::Value } else { Rule::NoValue });
    is_there.then(|| expression(p))
}

/// Unnamed → `escribe` `(` Text `)` `;` | `escribeEnt` `(` Value `)` `;`
fn write(p: &mut Parser) -> Stmt {
    let writes_text = p.at(Escribe);
    p.take(if writes_text { Rule::WriteText } else { Rule::WriteNumber });
    let opened = p.expect(OpenParen);
    let statement = if writes_text {
        let string = p.span();
        Stmt::WriteText(p.optional(String, Rule::Text, Rule::NoText).then_some(string))
    } else {
        Stmt::WriteNumber(optional_expression(p))
    };
    p.close(PARENS, opened);
    statement
}

/// Unnamed → `si` `(` Expression `)` Statement Else, and Else → `sino` Statement | λ
fn if_statement(p: &mut Parser) -> Stmt {
    let mut has_else = false;
    let another_branch = |p: &mut Parser, so_far| {
        if so_far > 0 {
            has_else = p.optional(Sino, Rule::Else, Rule::NoElse);
            if !(has_else && p.at(Si)) {
                return false;
            }
            p.apply(Rule::UnnamedStatement);
        }
        p.apply(Rule::If);
        true
    };
    let branches = p.repeat(another_branch, branch);
    Stmt::If { branches, otherwise: has_else.then(|| body(p)) }
}

/// Unnamed → `mientras` `(` Expression `)` Statement
fn while_loop(p: &mut Parser) -> Stmt {
    p.apply(Rule::While);
    Stmt::While(branch(p))
}

fn branch(p: &mut Parser) -> Branch {
    p.bump();
    Branch { condition: parenthesised(p), body: body(p) }
}

/// Unnamed → `alternativas` `(` Expression `)` `{` Case Cases `}`
fn switch(p: &mut Parser) -> Stmt {
    p.take(Rule::Switch);
    let subject = parenthesised(p);
    let opened = p.expect(OpenBrace);
    if !p.at_any(Caso | Name) {
        p.expected(Text::code("caso"));
    }
    let (mut is_first, mut has_default) = (true, false);
    let cases = p.list(&CASES, |p| {
        if has_default {
            p.expected(Text::code("}"))
                .help(text!("`pordefecto` comes last", "`pordefecto` va al final"));
        }
        has_default = p.at(Pordefecto);
        if !std::mem::take(&mut is_first) {
            p.apply(if has_default { Rule::Default } else { Rule::MoreCases });
        }
        Some(case(p))
    });
    if !has_default {
        p.apply(Rule::NoMoreCases);
    }
    p.close(BRACES, opened);
    Stmt::Switch { subject, cases }
}

/// Case → `caso` Constant `:` Statement `corte` `;`, where `pl2` wants a Block
fn case(p: &mut Parser) -> Case {
    let label = (!p.eat(Pordefecto)).then(|| {
        p.take(Rule::Case);
        constant(p)
    });
    p.expect(Colon);
    let failures = p.failures();
    let body = if *p.syntax == Dialect::Pl1 {
        body(p)
    } else if p.at(OpenBrace) {
        let block = Stmt::Block(block(p));
        p.add(block)
    } else {
        p.expected(Text::code("{")).or_help(text!(
            "in dialect `pl2` the body of a case is a block",
            "en el dialecto `pl2` el cuerpo de un caso es un bloque"
        ));
        body(p)
    };
    // A `corte;` at the end of the block, as C has it, was reported there.
    let is_corte_inside = p.failures() > failures && p.nth(-3).kind == Corte;
    if p.eat(Corte) {
        p.terminate(Semicolon);
    } else if !is_corte_inside {
        missing_corte(p);
    }
    Case { label, body }
}

fn missing_corte(p: &mut Parser) {
    if p.at(Name) && p.nth(1).kind == Semicolon {
        p.expect(Corte);
    } else {
        p.missing(Text::code("corte")).or_help(text!(
            "a case is one statement and then `corte;`: put several between `{{` and `}}`",
            "un caso es una sentencia y después `corte;`: pon varias entre `{{` y `}}`"
        ));
    }
    while p.at_any(KEYWORDS | Name) {
        body(p);
    }
    p.eat(Corte);
    p.eat(Semicolon);
}
