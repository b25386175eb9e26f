inicio
    a := 9 - 3 - 2;
fin
