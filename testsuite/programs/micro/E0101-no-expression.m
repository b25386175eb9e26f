inicio
    a := ;
fin
