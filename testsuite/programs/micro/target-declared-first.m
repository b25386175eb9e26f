inicio
    leer(a);
    b := a + 1;
fin
