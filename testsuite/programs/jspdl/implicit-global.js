function f() {
    let a int;
    b = a;
}
print b;
