function f int() {}
f();
