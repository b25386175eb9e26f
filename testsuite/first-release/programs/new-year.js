function half float(x float) { return x / 2.0; }
let n int = -3;
for (n = 0; n <= 2; n++) { echo n; }
echo half(5.0);
