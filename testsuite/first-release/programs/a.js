function f int(int k) { return k % 4; }
print f(7);
print "ya";
