let int n;
while (n < 3) { n += 1; } // three trips
write 'ya';
