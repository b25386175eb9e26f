switch (n) {
    case 1:
    case 2: print 2; break;
    default: print 0;
}
