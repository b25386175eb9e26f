let s string;
input s;
