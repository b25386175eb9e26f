let n int
print n;
