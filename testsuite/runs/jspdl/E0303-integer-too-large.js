input n;
