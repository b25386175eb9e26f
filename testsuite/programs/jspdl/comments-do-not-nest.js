/* uno /* dos */ print 1;
