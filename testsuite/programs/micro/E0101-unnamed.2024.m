programa
    entero a;
    leer(a);
fin
