programa
    declarar a;
codigo
    leer(a);
fin-prog
