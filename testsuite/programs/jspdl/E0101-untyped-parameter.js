function f(a) {}
