/* The tokens of cES, dialect pl1. Nothing is copied and no lines are counted:
   the peer does only what a yes or a no requires. */

%option noyywrap noinput nounput nodefault never-interactive

/* -Cf would otherwise make a 7-bit scanner, and comments hold accents. */
%option 8bit

%{
#include <stdlib.h>
#include "parser.h"

static int comment_depth;
%}

%x COMMENT

LETTER  [A-Za-z]
DIGIT   [0-9]

%%

[ \t\r\n]+      ;

"/*"            { comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
  "/*"          { comment_depth++; }
  "*/"          { if (--comment_depth == 0) BEGIN(INITIAL); }
  [^*/]+|[*/]   ;
  <<EOF>>       { return INVALID; }
}

"#constante"    { return CONSTANTE; }
"alternativas"  { return ALTERNATIVAS; }
"caso"          { return CASO; }
"corte"         { return CORTE; }
"devuelve"      { return DEVUELVE; }
"entero"        { return ENTERO; }
"escribe"       { return ESCRIBE; }
"escribeEnt"    { return ESCRIBE_ENT; }
"mientras"      { return MIENTRAS; }
"pordefecto"    { return PORDEFECTO; }
"principal"     { return PRINCIPAL; }
"si"            { return SI; }
"sino"          { return SINO; }
"tipo"          { return TIPO; }
"vacio"         { return VACIO; }
"constante"     { return INVALID; /* reserved, but no rule uses it */ }

"++"            { return INCREMENT; }
"+="            { return PLUS_ASSIGN; }
"=="            { return EQUAL; }
"&&"            { return AND; }
[+*<!=(){}\[\],;:] { return yytext[0]; }

{LETTER}({LETTER}|{DIGIT})*     { return NAME; }
\"({LETTER}|{DIGIT}|" ")*\"     { return STRING; }

0|[1-9]{DIGIT}* {
    /* Only ten digits or more can overflow. */
    return yyleng < 10 || strtoll(yytext, NULL, 10) <= 2147483647 ? NUMBER : INVALID;
}
{DIGIT}({LETTER}|{DIGIT})+      { return INVALID; /* 007, 12abc */ }

.               { return INVALID; }
