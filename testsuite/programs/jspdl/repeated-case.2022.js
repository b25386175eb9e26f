switch (n) {
    case 1: print 1;
    case 1: print 2;
}
