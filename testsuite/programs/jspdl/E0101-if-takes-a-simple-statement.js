if (true) let n int;
