var bool b;
function int f(int a) { prompt(a); return a; }
print(f(1));
