programa
variables
    definir a;
codigo
    leer(a);
fin
