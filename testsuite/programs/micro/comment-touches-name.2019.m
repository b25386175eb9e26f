programa
    definir a#la única
    ;
codigo
    a<=-4;
fin
