if (true) {
    let s string;
}
input s;
