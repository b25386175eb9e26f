inicio
    escribir("hola");
fin
