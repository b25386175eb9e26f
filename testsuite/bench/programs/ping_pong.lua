-- Two coroutines pass a counter to and fro, as the processes of ping_pong.sdl.in do.
local exchanges = math.tointeger(tonumber(arg[1]))
local yield = coroutine.yield

local pinger = coroutine.wrap(function()
  local count = 0
  repeat
    count = yield(count)
  until count >= exchanges
  io.write(count)
end)

local ponger = coroutine.wrap(function(count)
  while true do
    count = yield(count + 1)
  end
end)

-- The least that a scheduler can be: each signal goes straight to the other side.
local ping = pinger()
while ping do
  ping = pinger(ponger(ping))
end
