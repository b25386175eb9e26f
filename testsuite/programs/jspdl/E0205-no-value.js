function f() {}
print f();
