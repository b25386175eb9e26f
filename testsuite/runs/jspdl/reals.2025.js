let float f;
write f; write " "; write 1.0 / 3.0; write " "; write 1234567.0; write "\n"; // prints: 0 0.333333 1.23457e+06
f -= 0.5;
if (f < 0.0) write -f / 0.0;
write "\n"; // prints: inf
