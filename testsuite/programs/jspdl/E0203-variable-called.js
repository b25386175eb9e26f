let n int;
n();
