-- Sends the requests of a file in turn. Arguments: the file, and how many requests to skip.
local ffi = require('ffi')
ffi.cdef('int usleep(unsigned int);')

local pause = 30000
local requests, position, calls = {}, 0, 0

function init(arguments)
  local text = assert(io.open(arguments[1], 'rb')):read('*a')
  local from = 1
  while from <= #text do
    local stop = text:find('\0', from, true)
    requests[#requests + 1] = text:sub(from, stop - 1)
    from = stop + 1
  end
  position = tonumber(arguments[2])
end

function request()
  calls = calls + 1
  -- wrk's first call is a trial, and by the second it has connected. Node accepts one connection
  -- in each turn of its loop, so without a pause the last ones would wait long and set the p99.
  if calls == 2 then ffi.C.usleep(pause) end
  position = position % #requests + 1
  return requests[position]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    '{"answered":%d,"seconds":%f,"p99Ms":%f,"refused":%d,"lost":%d}',
    summary.requests, (summary.duration - pause) / 1e6, latency:percentile(99) / 1e3,
    errors.status, errors.connect + errors.read + errors.write + errors.timeout))
end
