inicio
    leer(a); escribir(a);
    leer(b);
fin
