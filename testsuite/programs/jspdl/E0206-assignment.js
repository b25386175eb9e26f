let n int;
n = true;
