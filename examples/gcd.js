/* Máximo común divisor, en el dialecto g136. */
function mcd int(int a, int b) {
    if (b > 0) return mcd(b, a % b);
    return a;
}
let n int;
input n;
print mcd(n, 12);
