let price int;
let label string;
input price;
print price % 10;
