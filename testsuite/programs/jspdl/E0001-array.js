let v int;
v[0] = 1;
