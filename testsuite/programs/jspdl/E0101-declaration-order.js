let int n;
