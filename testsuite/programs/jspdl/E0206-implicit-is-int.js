s = "hola";
