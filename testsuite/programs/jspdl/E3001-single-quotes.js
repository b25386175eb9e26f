print 'hola';
