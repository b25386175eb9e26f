programa p
    escribir(1);
fin-prog
