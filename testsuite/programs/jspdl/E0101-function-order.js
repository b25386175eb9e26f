function int f(int a) { return a; }
