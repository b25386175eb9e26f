inicio
    leer(a); // el primero
    b := -a * (2 + a) / 3;
fin
