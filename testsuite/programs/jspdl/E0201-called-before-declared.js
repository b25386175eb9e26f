f();
function f() {}
