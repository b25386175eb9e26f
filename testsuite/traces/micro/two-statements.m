inicio
  a := 1;
  b := a - 1;
fin
