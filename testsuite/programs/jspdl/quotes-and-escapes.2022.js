print 'a\'b'; // uno
print "c\"d";
