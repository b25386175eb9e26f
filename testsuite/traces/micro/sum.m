inicio a := 1 + 2; fin
