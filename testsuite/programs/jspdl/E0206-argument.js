function f(int a) {}
f("uno");
