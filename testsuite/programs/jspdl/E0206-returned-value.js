function f int() { return "uno"; }
