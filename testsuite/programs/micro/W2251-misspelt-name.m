inicio
    leer(total);
    escribir(totla);
fin
