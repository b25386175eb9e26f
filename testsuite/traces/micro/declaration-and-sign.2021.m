programa p entero a; a << -3 * 2; fin-programa
