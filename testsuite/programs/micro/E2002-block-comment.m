inicio
    /* uno
       y dos */
    a := 1;
fin
