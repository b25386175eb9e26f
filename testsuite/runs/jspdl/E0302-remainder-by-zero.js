function resto int(int a, int b) { return a % b; }
print resto(7, 4);
print resto(7, 0);
