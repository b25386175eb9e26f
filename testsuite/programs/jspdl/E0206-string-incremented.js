let s string;
++s;
