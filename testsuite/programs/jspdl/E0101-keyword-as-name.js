let input int;
