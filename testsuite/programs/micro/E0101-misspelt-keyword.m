inicio
    escrbir(1);
fin
