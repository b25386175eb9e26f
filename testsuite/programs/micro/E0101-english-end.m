inicio
    a := 1;
end
