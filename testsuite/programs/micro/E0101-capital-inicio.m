Inicio
    a := 1;
fin
