programa definir a; leer(a); fin
