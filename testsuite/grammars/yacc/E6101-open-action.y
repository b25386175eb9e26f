%token N
%start sum
%%
term : N { if ($1) { f(); } ;
sum : term ;
