%token B
%%
letter : B ;
       | 'B' ;
