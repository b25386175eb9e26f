print "hola;
print 1;
