programa variables codigo escribir(1); fin
