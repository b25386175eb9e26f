var int n;
function void f() { input n; }
output n;
