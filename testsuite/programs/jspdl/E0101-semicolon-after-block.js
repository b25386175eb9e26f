function f() {};
