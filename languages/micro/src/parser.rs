//! The recursive-descent parser. Each procedure has the name that the course gives its nonterminal.

use enumset::{EnumSet, enum_set};
use pl1_core::ir::Operator;
use pl1_core::{Chain, Ident, KindInfo, Link, List, ListRule, Scanner, Syntax, Text, Token, text};

use crate::Micro;
use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Micro>;

/// objetivo → programa FDT. The toolkit matches the end of the text.
pub(crate) fn objetivo(p: &mut Parser) -> Program {
    p.apply(Rule::Objetivo);
    programa(p)
}

/// programa → `inicio` listaSentencias `fin`
fn programa(p: &mut Parser) -> Program {
    p.apply(Rule::Programa);
    let statements = p.between((Inicio, Fin), lista_sentencias);
    Program { statements, ..Program::default() }
}

const PARENTESIS: (Kind, Kind) = (ParenIzquierdo, ParenDerecho);

const SENTENCIAS: ListRule<Micro> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(Id | Leer | Escribir),
    follow: enum_set!(Fin),
};

/// listaSentencias → sentencia masSentencias
fn lista_sentencias(p: &mut Parser) -> List<Stmt> {
    p.apply(Rule::ListaSentencias);
    if p.at_any(Fin | Fdt) {
        p.expected(SENTENCIAS.item).help(text!(
            "a program has at least one statement",
            "un programa tiene al menos una sentencia"
        ));
    }
    p.one_or_more(&SENTENCIAS, (Rule::OtraSentencia, Rule::UltimaSentencia), sentencia)
}

/// sentencia → ID `:=` expresion `;` | `leer` `(` listaIdentificadores `)` `;`
///           | `escribir` `(` listaExpresiones `)` `;`
fn sentencia(p: &mut Parser) -> Stmt {
    let statement = match p.peek() {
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
    p.terminate(PuntoYComa);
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

/// expresion → primaria masPrimarias, and masPrimarias → operadorAditivo primaria masPrimarias | λ
fn expresion(p: &mut Parser) -> ExprId {
    p.apply(Rule::Expresion);
    let first = primaria(p);
    let links = p.repeat(
        |p, _| p.at_any(Suma | Resta),
        |p| {
            p.apply(Rule::OtraPrimaria);
            let span = p.span();
            Link { operator: operador_aditivo(p), span, operand: primaria(p) }
        },
    );
    p.apply(Rule::UltimaPrimaria);
    if links.is_empty() { first } else { p.add(Expr::Chain(Chain { first, links })) }
}

/// operadorAditivo → `+` | `-`
fn operador_aditivo(p: &mut Parser) -> Operator {
    if p.at(Suma) {
        p.take(Rule::Suma);
        Operator::Add
    } else {
        p.take(Rule::Resta);
        Operator::Subtract
    }
}

/// primaria → ID | CONSTANTE | `(` expresion `)`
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
    Objetivo, Programa, ListaSentencias, OtraSentencia, UltimaSentencia, Asignacion, Leer, Escribir,
    ListaIdentificadores, OtroIdentificador, UltimoIdentificador, ListaExpresiones, OtraExpresion,
    UltimaExpresion, Expresion, OtraPrimaria, UltimaPrimaria, Variable, Constante, Parentesis,
    Suma, Resta,
}

impl Syntax for Micro {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = Fdt;
    const INVALID: Kind = ErrorLexico;
    const NAME: Kind = Id;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(PuntoYComa | Inicio | Fin);
    const ANCHORS: EnumSet<Kind> = enum_set!(Inicio | Fin | Leer | Escribir);

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text))
    }

    fn hint(p: &Parser) -> Option<Text> {
        let (previous, current) = (p.nth(-1), p.nth(0));
        let is_glued = |digits: Token<Kind>, letters: Token<Kind>| {
            (digits.kind, letters.kind) == (Constante, Id) && digits.span.end == letters.span.start
        };
        let is_reading = p.item_start().is_some_and(|first| first.kind == Leer);
        Some(match (previous.kind, current.kind) {
            (Fin, Id) if p.text(current.span).eq_ignore_ascii_case("FDT") => text!(
                "FDT is the scanner's name for the end of the text, and is not typed: delete it",
                "FDT es como llama el escáner al fin del texto, y no se escribe: bórralo"
            ),
            (Fin, Asignacion) | (Leer | Escribir, Asignacion) => {
                text!(
                    "a reserved word cannot be a variable",
                    "una palabra reservada no puede ser una variable"
                )
            }
            (Fin, _) => text!("nothing comes after `fin`", "después de `fin` no va nada"),
            (Leer | Escribir, _) => text!(
                "the list goes in parentheses: `leer(a, b);`, `escribir(a, b);`",
                "la lista va entre paréntesis: `leer(a, b);`, `escribir(a, b);`"
            ),
            (_, Constante | Suma | Resta) if is_reading => text!(
                "`leer` takes only the names of variables",
                "`leer` solo admite nombres de variables"
            ),
            (_, Resta) => text!(
                "Micro has no negative constants: write `0 - 5`",
                "Micro no tiene constantes negativas: escribe `0 - 5`"
            ),
            _ if is_glued(current, p.nth(1)) || is_glued(previous, current) => {
                text!(
                    "a name cannot start with a digit",
                    "un nombre no puede empezar por un dígito"
                )
            }
            (Id, Id) if !p.starts_line() && matches!(p.nth(-2).kind, PuntoYComa | Inicio) => text!(
                "Micro has no declarations, and a name has no spaces: a variable exists from its first mention",
                "Micro no tiene declaraciones, y un nombre no lleva espacios: una variable existe desde su primera mención"
            ),
            (Id, ParenIzquierdo) => text!(
                "the only statements are `:=`, `leer` and `escribir`",
                "las únicas sentencias son `:=`, `leer` y `escribir`"
            ),
            _ => return None,
        })
    }
}
