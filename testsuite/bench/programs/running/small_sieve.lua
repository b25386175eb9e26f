-- A sieve over a local table, whose loops run up to a variable.
local function sieve(limit)
  local crossed, primes = {}, 0
  for i = 1, limit - 1 do
    crossed[i] = 0
  end
  for i = 2, limit - 1 do
    if crossed[i] == 0 then
      primes = primes + 1
      for j = i + i, limit - 1, i do
        crossed[j] = 1
      end
    end
  end
  return primes
end

local primes = 0
for _ = 1, 300 do
  primes = sieve(30000)
end
print(primes)
