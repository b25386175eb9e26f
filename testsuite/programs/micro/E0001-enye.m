inicio
    año := 1;
fin
