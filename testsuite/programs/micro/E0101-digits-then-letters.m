inicio
    a := 12ab;
fin
