inicio
    a := 1;
fin
escribir(a);
