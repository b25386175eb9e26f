%token NAME
%%
block : '{' { push(); } NAME '}'
      | '{' NAME ':' NAME '}' ;
