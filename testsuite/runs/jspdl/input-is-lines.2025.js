let string nombre; let float f;
read nombre; read n; read f;
write nombre; write "|"; write n; write "|"; write f * 2.0; write "\n"; // prints: Ana María|-32768|5
