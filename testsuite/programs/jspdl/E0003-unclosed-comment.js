print 1; /* uno
