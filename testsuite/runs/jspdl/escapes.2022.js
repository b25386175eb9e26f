print "a\tb\\c\"d\n"; // prints: a	b\c"d
print 'it\'s\n'; // prints: it's
