inicio
    a := 7 % 2;
fin
