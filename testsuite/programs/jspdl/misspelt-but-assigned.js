let saldo int = 20;
saldos = 1;
print saldos;
