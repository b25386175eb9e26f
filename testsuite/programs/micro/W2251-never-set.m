inicio
    escribir(a, a);
fin
