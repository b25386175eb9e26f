let b boolean;
function f int(int a) { input a; return a; }
print f(1);
