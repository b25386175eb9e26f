dim int n; /* counts down */
function tell(int k) { show(k * k); }
n = 3;
do { tell(n); n--; } while (n > 0);
