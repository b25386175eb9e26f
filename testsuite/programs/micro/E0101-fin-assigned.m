inicio
    a := 1;
    fin := 2;
fin
