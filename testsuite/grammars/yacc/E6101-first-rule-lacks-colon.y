%token A
%%
list item list | item ;
item : A ;
