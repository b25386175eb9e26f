let s string;
function f int(int a, string b) {
    let c boolean;
    return a;
}
let n int;
