%start programme
%%
program : 'x' ;
