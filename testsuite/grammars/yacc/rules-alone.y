list : /* nothing */ | list item ;
item : WORD | '(' list ')' ;
