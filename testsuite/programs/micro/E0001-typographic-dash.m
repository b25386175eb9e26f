inicio
    a := 3 – 1;
fin
