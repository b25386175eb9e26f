programa p
    escribir(1);
fin-programa
