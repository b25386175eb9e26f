function f() {
    print 1;
function g() {}
