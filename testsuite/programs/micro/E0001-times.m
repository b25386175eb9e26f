inicio
    a := 2 * 3;
fin
