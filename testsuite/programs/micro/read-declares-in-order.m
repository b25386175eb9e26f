inicio
    leer(a, b);
    escribir(b, a);
fin
