do print 1; while (true);
