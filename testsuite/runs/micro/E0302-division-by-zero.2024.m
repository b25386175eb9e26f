programa p
    entero a;
    a := 0;
    escribir(1);
    escribir(1 / a);
fin
