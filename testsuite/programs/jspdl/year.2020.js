let boolean b;
function number f(number a) { input(a); return a; }
alert(f(1));
