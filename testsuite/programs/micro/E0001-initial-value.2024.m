programa p
    entero a = 1;
fin
