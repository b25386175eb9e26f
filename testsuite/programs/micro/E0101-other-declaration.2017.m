programa
variables
    entero a;
codigo
    leer(a);
fin
