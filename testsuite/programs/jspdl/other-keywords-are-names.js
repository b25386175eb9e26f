let for int;
var = for;
