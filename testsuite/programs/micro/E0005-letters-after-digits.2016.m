inicio
    a := 3x;
fin
