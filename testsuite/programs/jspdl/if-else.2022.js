if (n != 0) {} else { n--; }
