programa
    declarar fin;
    declarar pro;
    leer(fin, pro);
    escribir(fin-pro);
fin-prog
