function di(int n) {
    switch (n) {
        case 1: print "a";
        case 2: print "b"; break;
        case 3: print "c";
        default: print "d";
    }
    print "\n";
}
di(1); // prints: ab
di(2); // prints: b
di(3); // prints: cd
di(4); // prints: d
