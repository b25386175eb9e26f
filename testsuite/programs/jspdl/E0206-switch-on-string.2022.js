switch ("a") {}
