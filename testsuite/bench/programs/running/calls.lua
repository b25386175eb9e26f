-- The ways to climb a staircase one or two steps at a time.
local HEIGHT <const> = 33

local function ways(step)
  if HEIGHT < step + 2 then return 1 end
  return ways(step + 1) + ways(step + 2)
end

print(ways(0))
