inicio
    a := 1; // uno
fin
