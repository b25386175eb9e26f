inicio
    escribir(2147483647);
    escribir(2147483648);
fin
