function f int() { return; }
