sum : term rest ;
term : NUMBER ;
