let float r = 1;
