-- wrk URL -s wrk.lua [-- FIRST]. With FIRST, each request is for a new name, numbered from there.
function init(args)
  local number = tonumber(args[1])
  local fixed = wrk.format()
  request = function()
    if not number then return fixed end
    number = number + 1
    return wrk.format(nil, string.format("/domain/name%d.io", number))
  end
end

function done(summary)
  local errors = 0
  for _, count in pairs(summary.errors) do errors = errors + count end
  io.write(string.format('{"answers":%d,"errors":%d,"seconds":%f}\n', summary.requests, errors, summary.duration / 1e6))
end
