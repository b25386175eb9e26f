programa p
    mostrar(1);
fin-programa
