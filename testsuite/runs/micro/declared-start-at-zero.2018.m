programa
variables
    definir a.
    definir b.
codigo
    b <- a + 6.
    escribir(a, b * b).
fin
