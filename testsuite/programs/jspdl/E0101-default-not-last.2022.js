switch (n) {
    default: print 0;
    case 1: print 1;
}
