programa
codigo
    // un saludo
    escribir(1);
fin
