programa
variables
    definir a.
codigo
    a<-7.
    escribir(a*2).
fin
