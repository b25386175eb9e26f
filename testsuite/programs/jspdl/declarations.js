let n int = 32767;
let s string;
let _b boolean = true;
