programa
variables
    definir a;
codigo
    leer(a);
    escribir(a - -1);
fin
