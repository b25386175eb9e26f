do {
    ++n;
} while (3 > n && true);
