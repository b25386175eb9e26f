inicio
    a : = 1;
fin
