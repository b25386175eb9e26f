-- A checksum over the points of a cube. No value leaves 32 bits.
local sum = 0
for i = 1, 300 do
  for j = 1, 300 do
    for k = 1, 300 do
      sum = (sum + i * j + k) % 1000003
    end
  end
end
print(sum)
