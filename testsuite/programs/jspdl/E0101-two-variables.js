let a, b int;
