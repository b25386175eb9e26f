%token N
%%
