function f(int a) {}
let s string = 1;
f();
return;
