total := total + 12;
