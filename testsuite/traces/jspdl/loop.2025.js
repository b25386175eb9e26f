while (a < 3) { a++; }
