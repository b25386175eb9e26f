let b boolean;
n += 1; n -= 1; n *= 2; n /= 2; n %= 2;
b &= true; b |= false;
