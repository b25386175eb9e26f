write 5.0 % 2.0;
