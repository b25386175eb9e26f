programa variables definir a. codigo
    a <- 1.5.
fin
