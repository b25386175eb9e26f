%token N
%%
sum : sum + N | N ;
