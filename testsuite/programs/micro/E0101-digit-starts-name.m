inicio
    2a := 1;
fin
