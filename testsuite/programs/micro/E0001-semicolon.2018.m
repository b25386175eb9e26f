programa variables definir a. codigo
    a <- 1;
    escribir(a).
fin
