programa
codigo
    escribir(1);
    definir a;
fin
