inicio
    leer(n, N, Fin, inicio2);
fin
