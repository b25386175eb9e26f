comienzo
    escribir(1);
fin
