inicio
    escribir("¡hola, mundo!");
fin
