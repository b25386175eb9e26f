input(n);
