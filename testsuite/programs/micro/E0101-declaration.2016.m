inicio
    definir a;
    leer(a);
fin
