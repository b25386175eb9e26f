function f int (int n) { return n; }
