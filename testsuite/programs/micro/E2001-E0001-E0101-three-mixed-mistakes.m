inicio
    a = 1;
    b := a * 2;
    escribir(b,);
fin
