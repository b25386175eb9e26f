let n int;
function f void(void) { get n; }
put n;
