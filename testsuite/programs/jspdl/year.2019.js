var boolean b;
function int f(int a) { input(a); return a; }
print(f(1));
