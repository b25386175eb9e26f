n = 1;
m = n;
