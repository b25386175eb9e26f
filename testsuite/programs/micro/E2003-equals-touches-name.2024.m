programa p
    entero a;
    a=1;
fin
