while (true) print 1;
print 2;
