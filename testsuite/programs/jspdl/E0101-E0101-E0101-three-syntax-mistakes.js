let a int = ;
print (a;
do { ++a; } (true);
