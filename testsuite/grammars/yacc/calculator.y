%{
#include <stdio.h>
/* Not a rule: a : b ; */
int yylex(void);
%}
%union { double number; struct { char *text; } name; }
%define parse.error verbose
%token <number> NUMBER 300
%token <name> NAME
%token POWER "**"
%type <number> expr
%nonassoc '<'
%left '+' '-'
%precedence NEGATIVE
%right POWER
%start lines
%%
line : expr '\n'            { printf("} %g \"{\n", $1); }
     | NAME '=' expr '\n'   { if ($3) { putchar('}'); } /* } */ }
     | error '\n'           { yyerrok; // it's over }
                            }
lines : %empty | lines line ;
expr[result]
     : expr[left] '+' expr  { $result = $left + $3; }
     | expr '-' expr
     | expr '<' expr
     | expr "**" expr
     | '-' expr %prec NEGATIVE { $<number>$ = -$2; }
     | NUMBER
     ;
%%
int main(void) { return yyparse(); } /* it's C from here: { */
