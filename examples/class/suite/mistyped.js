let done boolean;
done = 1;
