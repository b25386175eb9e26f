inicio
    leer(5);
fin
