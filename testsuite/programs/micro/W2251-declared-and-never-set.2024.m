programa p
    entero a;
    escribir(a);
fin
