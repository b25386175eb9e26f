print “hola”;
