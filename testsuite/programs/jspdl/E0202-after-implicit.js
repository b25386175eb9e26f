n = 1;
let n int;
