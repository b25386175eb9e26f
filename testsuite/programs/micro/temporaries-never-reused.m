inicio
    escribir(1 + 2, 1 + 2);
fin
