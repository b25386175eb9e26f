let n int;
n = "a";
