/* A recogniser of cES, dialect pl1. It builds no tree and checks no names or types.
   Exits with 0 if the file is accepted, 1 if it is rejected, 2 if it cannot be read. */

%{
#include <stdbool.h>
#include <stdio.h>

extern FILE *yyin;
int yylex(void);
static void yyerror(const char *message);

static bool has_principal;
%}

%expect 0

%token NAME NUMBER STRING
%token ALTERNATIVAS CASO CONSTANTE CORTE DEVUELVE ENTERO ESCRIBE ESCRIBE_ENT
%token MIENTRAS PORDEFECTO PRINCIPAL SI SINO TIPO VACIO
%token INCREMENT PLUS_ASSIGN EQUAL AND

/* A lexical error. No rule takes it, so the parser stops there. */
%token INVALID

/* `sino` belongs to the nearest `si`. */
%precedence WITHOUT_SINO
%precedence SINO

%left AND
%left EQUAL
%left '<'
%left '+'
%left '*'
%precedence '!'

%%

program
    : constants globals
        { if (!has_principal) { yyerror("there is no principal"); YYABORT; } }
    ;

constants
    : %empty
    | constants CONSTANTE NAME NUMBER ';'
    ;

globals
    : %empty
    | globals type
    | globals variables
    | globals function
    ;

type
    : TIPO ENTERO NAME '[' constant ']' ';'
    ;

constant
    : NUMBER
    | NAME
    ;

variables
    : ENTERO declarators ';'
    | NAME declarators ';'
    ;

declarators
    : declarator
    | declarators ',' declarator
    ;

declarator
    : NAME
    | NAME '=' constant
    ;

function
    : ENTERO NAME '(' optional_parameters ')' block
    | VACIO NAME '(' optional_parameters ')' block
    | VACIO PRINCIPAL '(' ')' block { has_principal = true; }
    ;

optional_parameters
    : %empty
    | parameters
    ;

parameters
    : parameter
    | parameters ',' parameter
    ;

parameter
    : ENTERO NAME
    | NAME NAME
    ;

/* A name can start a declaration or a statement. If `statements` could be empty, the
   parser would have to choose before it saw the token after the name. */
block
    : '{' local_types local_variables '}'
    | '{' local_types local_variables statements '}'
    ;

local_types
    : %empty
    | local_types type
    ;

local_variables
    : %empty
    | local_variables variables
    ;

statements
    : statement
    | statements statement
    ;

statement
    : block
    | reference '=' expression ';'
    | reference PLUS_ASSIGN expression ';'
    | expression ';'
    | DEVUELVE optional_expression ';'
    | SI '(' expression ')' statement %prec WITHOUT_SINO
    | SI '(' expression ')' statement SINO statement
    | MIENTRAS '(' expression ')' statement
    | ALTERNATIVAS '(' expression ')' '{' cases optional_default '}'
    | ESCRIBE '(' ')' ';'
    | ESCRIBE '(' STRING ')' ';'
    | ESCRIBE_ENT '(' optional_expression ')' ';'
    ;

cases
    : case
    | cases case
    ;

case
    : CASO constant ':' statement CORTE ';'
    ;

optional_default
    : %empty
    | PORDEFECTO ':' statement CORTE ';'
    ;

optional_expression
    : %empty
    | expression
    ;

expression
    : NUMBER
    | reference
    | reference INCREMENT
    | NAME '(' ')'
    | NAME '(' arguments ')'
    | '(' expression ')'
    | '!' expression
    | expression '*' expression
    | expression '+' expression
    | expression '<' expression
    | expression EQUAL expression
    | expression AND expression
    ;

reference
    : NAME
    | NAME '[' expression ']'
    ;

arguments
    : expression
    | arguments ',' expression
    ;

%%

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    yyin = fopen(argv[1], "r");
    if (yyin == NULL) {
        perror(argv[1]);
        return 2;
    }
    return yyparse() == 0 ? 0 : 1;
}

static void yyerror(const char *message)
{
    fprintf(stderr, "%s\n", message);
}
