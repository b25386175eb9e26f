programa suma
    escribir(1);
fin-prog
