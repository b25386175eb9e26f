programa p
    declarar a;
    leer(a);
fin-programa
