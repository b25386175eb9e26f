%token IF THEN ELSE OTHER
%expect 1
%%
stmt : IF THEN stmt %dprec 2 | IF THEN stmt ELSE stmt %merge <pick> | OTHER ;
