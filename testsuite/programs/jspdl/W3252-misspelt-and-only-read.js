let saldo int = 20;
print slado;
