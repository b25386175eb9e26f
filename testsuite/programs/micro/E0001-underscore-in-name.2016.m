inicio
    mi_suma := 3;
fin
