programa
    declarar a;
    declarar a;
fin-prog
