/* A modular, concurrent language in the Pascal family, with classes, patterns and queries.
   It is LALR(1) without any precedence declaration. */

%token NAME INTEGER REAL STRING CHARACTER
%token ASSIGN ADD_ASSIGN SUBTRACT_ASSIGN MULTIPLY_ASSIGN DIVIDE_ASSIGN ARROW DOTS POWER
%token NOT_EQUAL AT_MOST AT_LEAST SHIFT_LEFT SHIFT_RIGHT
%token ABORT ABS ABSTRACT ACCEPT ALIGNED ALL AND ARRAY AS ASCENDING ASSERT AT ATOMIC BEGIN BY
%token CASE CATCH CHANNEL CLASS COBEGIN COEND CONST CONSTRUCTOR CONTINUE DEFER DELAY DELETE
%token DESCENDING DESTRUCTOR DIGITS DISTINCT DIV DO DOWNTO ELSE ELSIF END ENSURES ENTRY ENUM
%token EXCEPTION EXISTS EXIT EXPORT EXTENDS EXTERNAL FALSE FILE_ FINAL FINALLY FOR FORWARD FROM
%token FUNCTION GOTO GROUP HAVING IF IMPLEMENTS IMPORT IN INLINE INSERT INTERFACE INTO INVARIANT
%token IS JOIN LABEL LEFT LIMIT LOCK LOOP MAP MATCH MOD MODULE MONITOR NEW NIL NOT OF ON OPERATOR
%token OR ORDER OTHERS OUT OVERRIDE PACKED POINTER PRIVATE PROCEDURE PROGRAM PROPERTY PROTECTED
%token PUBLIC PURE QUERY RAISE RAISES RANGE READ RECEIVE RECORD REM REPEAT REQUIRES RETURN SELECT
%token SELF SEND SET SIGNAL SIZE SKIP SPAWN STATIC SUPER TASK TERMINATE THEN TO TRUE TRY TYPE
%token UNTIL UPDATE VALUES VAR VIRTUAL WAIT WHEN WHERE WHILE WITH WRITE XOR YIELD

%start units

%%

/* Modules */

units           : unit | units unit ;
unit            : PROGRAM NAME ';' imports block '.'
                | MODULE path generics ';' imports exports declarations initialiser END NAME '.'
                | INTERFACE MODULE path generics ';' imports signatures END NAME '.' ;
initialiser     : | BEGIN statements | BEGIN statements FINALLY statements ;
imports         : | imports import ';' ;
import          : IMPORT renamings | FROM path IMPORT renamings | FROM path IMPORT '*' ;
renamings       : renaming | renamings ',' renaming ;
renaming        : path | path AS NAME ;
exports         : | EXPORT names ';' | EXPORT ALL ';' ;
signatures      : | signatures signature ';' ;
signature       : heading | CONST NAME ':' type | TYPE NAME generics | TYPE type_definition
                | VAR names ':' type | EXCEPTION NAME ;
path            : NAME | path '.' NAME ;
paths           : path | paths ',' path ;
names           : NAME | names ',' NAME ;

/* Declarations */

block           : declarations BEGIN statements END ;
declarations    : | declarations attributes declaration ;
attributes      : | attributes '@' NAME | attributes '@' NAME '(' arguments ')' ;
declaration     : CONST constants | TYPE type_definitions | VAR variables | LABEL names ';'
                | EXCEPTION NAME parameters ';' | routine ';' | class ';' | interface ';'
                | task ';' | monitor ';' ;
constants       : constant ';' | constants constant ';' ;
constant        : NAME '=' expression | NAME ':' type '=' expression ;
type_definitions: type_definition ';' | type_definitions type_definition ';' ;
type_definition : NAME generics '=' type | NAME generics '=' NEW type ;
variables       : variable ';' | variables variable ';' ;
variable        : names ':' type placement default | names ASSIGN expression ;
placement       : | AT INTEGER | ALIGNED INTEGER ;
default         : | ASSIGN expression ;
generics        : | '<' generic_list '>' ;
generic_list    : generic | generic_list ',' generic ;
generic         : NAME | NAME EXTENDS path | CONST NAME ':' path ;

routine         : heading ';' contracts body ;
heading         : PROCEDURE NAME generics parameters raises
                | FUNCTION NAME generics parameters ':' type raises
                | OPERATOR overloadable parameters ':' type ;
overloadable    : relation | adding | multiplying | POWER | '[' ']' ;
parameters      : | '(' ')' | '(' parameter_list ')' | '(' parameter_list ';' DOTS ')' ;
parameter_list  : parameter | parameter_list ';' parameter ;
parameter       : mode names ':' type default ;
mode            : | IN | OUT | IN OUT | VAR | CONST ;
raises          : | RAISES '(' paths ')' ;
contracts       : | contracts contract ';' ;
contract        : REQUIRES expression | ENSURES expression | PURE | INLINE ;
body            : block | FORWARD | ABSTRACT | EXTERNAL | EXTERNAL STRING | '=' expression ;

class           : CLASS class_kind NAME generics parent promises IS members END ;
class_kind      : | ABSTRACT | FINAL ;
parent          : | EXTENDS named_type ;
promises        : | IMPLEMENTS named_types ;
members         : | members visibility member ';' ;
visibility      : | PUBLIC | PROTECTED | PRIVATE ;
member          : variable | STATIC variable | CONST constant | binding routine
                | CONSTRUCTOR NAME parameters ';' block | DESTRUCTOR ';' block
                | PROPERTY NAME ':' type accessors | INVARIANT expression ;
binding         : | STATIC | VIRTUAL | OVERRIDE | FINAL ;
accessors       : READ NAME | WRITE NAME | READ NAME WRITE NAME ;
interface       : INTERFACE NAME generics parent IS signatures END ;
task            : TASK NAME parameters IS entries block ;
entries         : | entries ENTRY NAME parameters ';' ;
monitor         : MONITOR NAME IS exports block ;

/* Types */

type            : named_type | named_type RANGE bounds | REAL DIGITS INTEGER
                | structure | PACKED structure | ENUM '(' enumerators ')'
                | POINTER TO type | '?' type | '(' type ',' types ')'
                | CHANNEL OF type | CHANNEL '[' expression ']' OF type
                | PROCEDURE parameters | FUNCTION parameters ':' type ;
types           : type | types ',' type ;
named_type      : path | path '{' types '}' ;
named_types     : named_type | named_types ',' named_type ;
bounds          : '[' expression DOTS expression ']' ;
structure       : ARRAY OF type | ARRAY '[' choices ']' OF type | SET OF type | FILE_ OF type
                | MAP named_type TO type | RECORD fields variant_part END ;
enumerators     : enumerator | enumerators ',' enumerator ;
enumerator      : NAME | NAME '=' INTEGER | NAME '(' types ')' ;
fields          : | fields names ':' type default ';' ;
variant_part    : | CASE NAME ':' path OF variants ;
variants        : variant | variants variant ;
variant         : WHEN choices ARROW fields | WHEN OTHERS ARROW fields ;

/* Statements */

statements      : | statements statement ';' ;
statement       : simple | compound | NAME ':' compound | VAR variable | CONST constant ;
simple          : designator | designator assigning expression | SKIP | GOTO NAME
                | RETURN | RETURN expression | YIELD expression
                | EXIT target guard | CONTINUE target guard
                | RAISE | RAISE designator | ASSERT expression | ASSERT expression ',' STRING
                | DEFER simple | concurrent | change ;
assigning       : ASSIGN | ADD_ASSIGN | SUBTRACT_ASSIGN | MULTIPLY_ASSIGN | DIVIDE_ASSIGN ;
target          : | NAME ;
guard           : | WHEN expression ;
compound        : BEGIN statements END
                | IF expression THEN statements elsifs otherwise END
                | CASE expression OF cases otherwise END
                | MATCH expression WITH arms END
                | LOOP statements END
                | WHILE expression DO statements END
                | REPEAT statements UNTIL expression
                | FOR NAME ASSIGN expression direction expression stride DO statements END
                | FOR names IN expression filter DO statements END
                | WITH aliases DO statements END
                | TRY statements handlers cleanup END
                | COBEGIN statements COEND
                | ATOMIC statements END
                | LOCK designator DO statements END
                | SELECT alternatives otherwise END ;
elsifs          : | elsifs ELSIF expression THEN statements ;
otherwise       : | ELSE statements ;
cases           : case | cases case ;
case            : WHEN choices ARROW statements ;
choices         : choice | choices ',' choice ;
choice          : sum | sum DOTS sum ;
direction       : TO | DOWNTO ;
stride          : | BY expression ;
aliases         : alias | aliases ',' alias ;
alias           : designator | designator AS NAME ;
handlers        : | handlers CATCH caught ARROW statements ;
caught          : paths | NAME ':' path | OTHERS ;
cleanup         : | FINALLY statements ;

concurrent      : SPAWN designator | ABORT designator | WAIT designator | SIGNAL designator
                | SIGNAL ALL designator | communication ;
communication   : SEND expression TO designator | RECEIVE designator FROM designator
                | DELAY expression | DELAY UNTIL expression
                | ACCEPT NAME parameters | ACCEPT NAME parameters DO statements END ;
alternatives    : alternative | alternatives '|' alternative ;
alternative     : guard ON communication ARROW statements | guard TERMINATE ';' ;

/* Patterns */

arms            : arm | arms arm ;
arm             : '|' pattern guard ARROW statements ;
pattern         : single_pattern | pattern OR single_pattern | pattern AS NAME ;
single_pattern  : '_' | path | signed | signed DOTS signed | path '(' patterns ')'
                | path '{' field_patterns '}' | '(' patterns ')' | '[' ']' | '[' patterns ']'
                | '[' patterns ',' DOTS target ']' ;
signed          : literal | '-' INTEGER | '-' REAL ;
patterns        : pattern | patterns ',' pattern ;
field_patterns  : field_pattern | field_patterns ',' field_pattern ;
field_pattern   : NAME | NAME ':' pattern ;

/* Queries */

query           : QUERY projection FROM sources filter grouping ordering limit END ;
projection      : '*' | columns | DISTINCT columns ;
columns         : column | columns ',' column ;
column          : expression | expression AS NAME ;
sources         : source | sources ',' source | sources join source ON expression ;
source          : path | path AS NAME | query AS NAME ;
join            : JOIN | LEFT JOIN ;
filter          : | WHERE expression ;
grouping        : | GROUP BY paths | GROUP BY paths HAVING expression ;
ordering        : | ORDER BY keys ;
keys            : key | keys ',' key ;
key             : path | path ASCENDING | path DESCENDING ;
limit           : | LIMIT INTEGER | LIMIT INTEGER SKIP INTEGER ;
change          : INSERT INTO path VALUES '(' arguments ')' | INSERT INTO path query
                | UPDATE path SET settings filter | DELETE FROM path filter ;
settings        : NAME ASSIGN expression | settings ',' NAME ASSIGN expression ;

/* Expressions */

expression      : disjunction | IF expression THEN expression ELSE expression
                | quantifier NAME IN designator ARROW expression ;
quantifier      : FOR ALL | EXISTS ;
expressions     : expression | expressions ',' expression ;
disjunction     : conjunction | disjunction OR conjunction | disjunction XOR conjunction ;
conjunction     : negation | conjunction AND negation ;
negation        : comparison | NOT negation ;
comparison      : sum | sum relation sum | sum IN sum | sum NOT IN sum | sum IS path ;
relation        : '=' | NOT_EQUAL | '<' | '>' | AT_MOST | AT_LEAST ;
sum             : term | sum adding term ;
adding          : '+' | '-' | '&' ;
term            : factor | term multiplying factor ;
multiplying     : '*' | '/' | DIV | MOD | REM | SHIFT_LEFT | SHIFT_RIGHT ;
factor          : primary | primary POWER factor | '-' factor | '+' factor | ABS factor ;
primary         : literal | designator | query | '(' expressions ')' | '[' ']' | '[' expressions ']'
                | '{' '}' | '{' choices '}' | NEW path '(' arguments ')' | SIZE OF '(' type ')' ;
literal         : INTEGER | REAL | STRING | CHARACTER | TRUE | FALSE | NIL ;
designator      : NAME | SELF | SUPER | designator '.' NAME | designator '^'
                | designator '[' choices ']' | designator '(' arguments ')' ;
arguments       : | argument_list ;
argument_list   : argument | argument_list ',' argument ;
argument        : expression | NAME ARROW expression ;
