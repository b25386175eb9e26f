if (true & false) print 1;
