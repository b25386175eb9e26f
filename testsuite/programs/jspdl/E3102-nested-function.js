function f() {
    function g() {}
}
