inicio
    a := 2.5;
fin
