if (true) break;
