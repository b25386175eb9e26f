inicio
    leer(a, b, c);
    escribir(a - (b - 1));
    escribir(c + 1);
fin
