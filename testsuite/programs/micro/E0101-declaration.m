inicio
    entero a;
    a := 1;
fin
