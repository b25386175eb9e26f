inicio
    a := 1
    escribir(a);
fin
