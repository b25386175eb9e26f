programa
    escribir(1);
fin-programa
