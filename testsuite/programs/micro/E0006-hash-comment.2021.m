programa p
    # ¿qué día es?
    escribir(1);
fin-programa
