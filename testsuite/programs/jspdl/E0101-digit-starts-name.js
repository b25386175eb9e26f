let 2n int;
