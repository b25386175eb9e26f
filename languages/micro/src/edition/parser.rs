//! The recursive-descent parser of every edition. The tokens have the spelling of `grammar.txt`.

use enumset::{EnumSet, enum_set};
use pl1_core::ir::Operator;
use pl1_core::{Chain, Ident, KindInfo, Link, List, ListRule, Scanner, Syntax, Text, text};

use super::dialect::{Declarations, Feature};
use super::lexer::Lexer;
use super::tokens::Kind::{self, *};
use super::{Edition, hints};
use crate::ast::{Ast, Expr, ExprId, Program, Stmt};

pub(super) type Parser<'a> = pl1_core::Parser<'a, Edition>;

/// objetivo → unidad FDT. The toolkit matches the end of the text.
pub(super) fn objetivo(p: &mut Parser) -> Program {
    p.apply(Rule::Objetivo);
    unidad(p)
}

/// unidad → `inicio` ID `variables` declaraciones `codigo` listaSentencias `fin`,
/// without the parts that the edition lacks.
fn unidad(p: &mut Parser) -> Program {
    let dialect = p.syntax.rules();
    let mut program = Program::default();
    p.apply(Rule::Unidad);
    let opened = p.expect(Inicio);
    if dialect.allows(Feature::ProgramName) {
        program.name = Some(p.expect(Id));
    }
    if dialect.has(Variables) {
        p.expect(Variables);
    }
    if dialect.declarations() == Declarations::InSection {
        program.declarations = declaraciones(p);
        p.expect(Codigo);
    }
    program.statements = lista_sentencias(p);
    p.close((Inicio, Fin), opened);
    program
}

const PARENTESIS: (Kind, Kind) = (ParenIzquierdo, ParenDerecho);

/// A name starts no declaration, but it may be a slip for a keyword that does.
const DECLARACIONES: ListRule<Edition> = ListRule {
    item: Text::new("a declaration", "una declaración"),
    first: enum_set!(Declarar | Id),
    follow: enum_set!(Codigo | Leer | Escribir | Fin),
};

const SENTENCIAS: ListRule<Edition> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(Id | Leer | Escribir | Declarar),
    follow: enum_set!(Fin),
};

/// declaraciones → declaracion declaraciones | λ
fn declaraciones(p: &mut Parser) -> List<Stmt> {
    let declarations = p.list(&DECLARACIONES, |p| {
        if hints::ends_declarations(p) {
            return None;
        }
        p.apply(Rule::OtraDeclaracion);
        Some(declaracion(p))
    });
    p.apply(Rule::UltimaDeclaracion);
    declarations
}

/// declaracion → `definir` ID `;`
fn declaracion(p: &mut Parser) -> Stmt {
    p.apply(Rule::Declaracion);
    p.expect(Declarar);
    let name = p.name();
    p.terminate(Terminador);
    Stmt::Declare(name)
}

/// listaSentencias → sentencia masSentencias | λ
fn lista_sentencias(p: &mut Parser) -> List<Stmt> {
    if p.at_any(Fin | Fdt) {
        if p.syntax.rules().allows(Feature::EmptyProgram) {
            p.apply(Rule::SinSentencias);
            return List::default();
        }
        p.expected(SENTENCIAS.item).help(text!(
            "a program has at least one statement",
            "un programa tiene al menos una sentencia"
        ));
    }
    p.apply(Rule::ListaSentencias);
    p.one_or_more(&SENTENCIAS, (Rule::OtraSentencia, Rule::UltimaSentencia), sentencia)
}

/// sentencia → ID `:=` expresion `;` | `leer` `(` listaIdentificadores `)` `;`
///           | `escribir` `(` listaExpresiones `)` `;` | declaracion
fn sentencia(p: &mut Parser) -> Stmt {
    let statement = match p.peek() {
        Declarar => {
            if p.syntax.rules().declarations() == Declarations::InSection {
                p.expected(SENTENCIAS.item);
            }
            p.apply(Rule::Declarar);
            return declaracion(p);
        }
        Leer => {
            p.take(Rule::Leer);
            Stmt::Read(p.between(PARENTESIS, lista_identificadores))
        }
        Escribir => {
            p.take(Rule::Escribir);
            Stmt::Write(p.between(PARENTESIS, lista_expresiones))
        }
        _ => {
            p.apply(Rule::Asignacion);
            let target = p.name();
            p.expect(Asignacion);
            Stmt::Assign { target, value: expresion(p) }
        }
    };
    p.terminate(Terminador);
    statement
}

/// listaIdentificadores → ID masIdentificadores
fn lista_identificadores(p: &mut Parser) -> List<Ident> {
    p.apply(Rule::ListaIdentificadores);
    p.separated(Coma, (Rule::OtroIdentificador, Rule::UltimoIdentificador), Parser::name)
}

/// listaExpresiones → expresion masExpresiones
fn lista_expresiones(p: &mut Parser) -> List<ExprId> {
    p.apply(Rule::ListaExpresiones);
    p.separated(Coma, (Rule::OtraExpresion, Rule::UltimaExpresion), expresion)
}

/// expresion → termino masTerminos
fn expresion(p: &mut Parser) -> ExprId {
    p.apply(Rule::Expresion);
    let expression = chain(p, Suma | Resta, termino);
    p.apply(Rule::UltimoTermino);
    expression
}

/// termino → primaria masPrimarias
fn termino(p: &mut Parser) -> ExprId {
    p.apply(Rule::Termino);
    let term = chain(p, Multiplicacion | Division | Modulo, primaria);
    p.apply(Rule::UltimaPrimaria);
    term
}

/// An operand, and one more after each of the `operators`.
fn chain(p: &mut Parser, operators: EnumSet<Kind>, operand: fn(&mut Parser) -> ExprId) -> ExprId {
    let first = operand(p);
    if !p.at_any(operators) {
        return first;
    }
    let links = p.repeat(
        |p, _| p.at_any(operators),
        |p| {
            let (rule, operator) = match p.peek() {
                Suma => (Rule::Suma, Operator::Add),
                Resta => (Rule::Resta, Operator::Subtract),
                Multiplicacion => (Rule::Multiplicacion, Operator::Multiply),
                Division => (Rule::Division, Operator::Divide),
                _ => (Rule::Modulo, Operator::Remainder),
            };
            Link { operator, span: p.take(rule), operand: operand(p) }
        },
    );
    p.add(Expr::Chain(Chain { first, links }))
}

/// primaria → ID | CONSTANTE | `(` expresion `)` | `-` primaria
fn primaria(p: &mut Parser) -> ExprId {
    let expression = match p.peek() {
        Id => {
            p.apply(Rule::Variable);
            Expr::Variable(p.name())
        }
        Constante => Expr::Constant(p.take(Rule::Constante)),
        ParenIzquierdo => {
            p.apply(Rule::Parentesis);
            return p.nested(|p| p.between(PARENTESIS, expresion));
        }
        Resta if p.syntax.rules().allows(Feature::Negation) => {
            Expr::Negative { sign: p.take(Rule::Negacion), operand: p.nested(primaria) }
        }
        _ => {
            p.missing(text!("an expression", "una expresión"));
            Expr::Error
        }
    };
    p.add(expression)
}

/// The productions, by the labels that `grammar.txt` gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Rule {
    Objetivo, Unidad, OtraDeclaracion, UltimaDeclaracion, Declaracion, ListaSentencias,
    SinSentencias, OtraSentencia, UltimaSentencia, Asignacion, Leer, Escribir, Declarar,
    ListaIdentificadores, OtroIdentificador, UltimoIdentificador, ListaExpresiones, OtraExpresion,
    UltimaExpresion, Expresion, Suma, Resta, UltimoTermino, Termino, Multiplicacion, Division,
    Modulo, UltimaPrimaria, Variable, Constante, Parentesis, Negacion,
}

impl Syntax for Edition {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = Fdt;
    const INVALID: Kind = ErrorLexico;
    const NAME: Kind = Id;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Terminador | Inicio | Codigo | Fin);
    const ANCHORS: EnumSet<Kind> = enum_set!(Inicio | Codigo | Fin | Leer | Escribir | Declarar);
    const FOREIGN_WORDS: &[(&str, Kind)] = hints::FOREIGN_WORDS;

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        self.rules().describe(kind)
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(self, text))
    }

    fn hint(p: &Parser) -> Option<Text> {
        hints::hint(p)
    }
}
