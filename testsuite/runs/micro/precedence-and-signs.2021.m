programa cuentas
    entero a;
    leer(a);
    escribir(2 + 3 * a, 20 / 2 / 5, -a / 2, -a % 4, - -a);
    escribir(65536 * 65536);
fin-programa
