let float r = 117549436.0;
function void f(float a) { read a; }
write r / 2.0;
