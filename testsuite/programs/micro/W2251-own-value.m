inicio
    a := a + 1;
fin
