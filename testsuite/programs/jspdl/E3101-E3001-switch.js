switch (n) { case 1: print 1; break; }
