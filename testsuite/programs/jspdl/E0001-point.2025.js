write .5;
