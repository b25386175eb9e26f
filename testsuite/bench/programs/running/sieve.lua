-- The primes below a limit, by the sieve of Eratosthenes, several times over.
local LIMIT <const> = 100000
local ROUNDS <const> = 80

local function count_primes()
  local prime, count = { false }, 0
  for n = 2, LIMIT - 1 do
    prime[n] = true
  end
  for n = 2, LIMIT - 1 do
    if prime[n] then
      count = count + 1
      for multiple = n + n, LIMIT - 1, n do
        prime[multiple] = false
      end
    end
  end
  return count
end

local total = 0
for _ = 1, ROUNDS do
  total = total + count_primes()
end
print(total)
