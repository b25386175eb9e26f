inicio a:=1;escribir(a+1);fin
