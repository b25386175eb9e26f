inicio
    escribir();
fin
