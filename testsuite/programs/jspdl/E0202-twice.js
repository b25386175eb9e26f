let n int;
let n string;
