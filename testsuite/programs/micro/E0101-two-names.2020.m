programa
    declarar a, b;
fin-prog
