if (1 && 2) print 1;
