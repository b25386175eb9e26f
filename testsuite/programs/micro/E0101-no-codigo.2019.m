programa
    definir a;
    a <= 1;
fin
