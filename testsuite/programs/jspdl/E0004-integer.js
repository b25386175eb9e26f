print 32768;
