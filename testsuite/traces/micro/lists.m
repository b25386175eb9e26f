inicio leer(a, b); escribir(a, (b)); fin
