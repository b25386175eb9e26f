inicio
    mi_total := 1;
fin
