for (i = 0; i <= 3; i++) { break; }
for (; false;) {}
while (true) { break; }
