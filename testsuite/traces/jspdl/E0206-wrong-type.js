if (1) input a;
