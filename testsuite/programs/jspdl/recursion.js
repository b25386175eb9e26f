function mcd int(int a, int b) {
    if (b > 0) return mcd(b, a % b);
    return a;
}
print mcd(12, 18);
