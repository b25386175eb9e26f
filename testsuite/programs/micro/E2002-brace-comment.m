inicio
    { uno }
    a := 1;
fin
