for (i = 0; i < 9; i++) {
    switch (i) { case 1: break; default: print i; }
    if (i == 3) break;
}
print "\n"; // prints: 023
do { print i--; } while (false);
while (i > 0) { print --i; }
print "\n"; // prints: 310
