programa resto
    entero n;
    leer(n);
    n := -n % 10;
    escribir(n);
fin
