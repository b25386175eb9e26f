programa suma
variables
codigo
    escribir(1);
fin
