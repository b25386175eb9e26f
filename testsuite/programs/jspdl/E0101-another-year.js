var int n;
