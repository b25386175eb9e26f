%token NUMBER
%%
sum : sum '+' NUMBER | NUMBRE ;
