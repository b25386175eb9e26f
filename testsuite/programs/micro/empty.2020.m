programa fin-prog
