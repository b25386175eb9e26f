inicio
    leer(a b);
    c := a + ;
    escribir(c)
fin
