a := 1;
fin
