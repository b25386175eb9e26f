inicio
    a := 1;
