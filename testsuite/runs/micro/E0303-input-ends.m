inicio leer(a); fin
