fucntion f() {}
