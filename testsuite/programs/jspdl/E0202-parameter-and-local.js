function f(int a) {
    let a int;
}
