inicio
    mostrar(1);
fin
