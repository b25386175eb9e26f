programa
codigo
    leer(a);
    escribir(a);
fin
