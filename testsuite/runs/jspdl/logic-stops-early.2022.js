function avisa boolean() { print "!"; return true; }
let b boolean; let s string;
b &= avisa();
if (b && avisa() || !b || avisa()) print "a";
b |= avisa();
b |= avisa();
print s; print "\n"; // prints: a!
