output 1.5;
