inicio
    leer := 1;
fin
