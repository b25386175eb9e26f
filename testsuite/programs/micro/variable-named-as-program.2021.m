programa dia
    entero dia;
    leer(dia);
    escribir(dia % 7);
fin-programa
