let b boolean;
input b;
print b;
