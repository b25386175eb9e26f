inicio
    a := 2;
    escribir(a - (1 + a));
fin
