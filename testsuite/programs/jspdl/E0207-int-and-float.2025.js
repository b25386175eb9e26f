write 1 + 2.5;
