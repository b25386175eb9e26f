inicio
    leer(precio, pago);
    escribir(pago - precio);
fin
