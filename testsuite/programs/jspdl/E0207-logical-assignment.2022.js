n |= true;
