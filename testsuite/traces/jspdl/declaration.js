let a int = 7 % 2;
