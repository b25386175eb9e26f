for (i = 0; 3 > i; ++i) { print i; }
