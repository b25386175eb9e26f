inicio
    leer a;
fin
