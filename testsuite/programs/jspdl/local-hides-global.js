let x int;
function f(string x) {
    print x;
}
