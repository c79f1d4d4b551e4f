-- wrk URL -s wrk.lua -- FIRST COUNT. Asks for COUNT names in turn, numbered from FIRST.
function init(args)
  local first, count, sent = tonumber(args[1]), tonumber(args[2]), 0
  local before, after = wrk.format(nil, "/domain/name#.io"):match("(.*)#(.*)")
  request = function()
    sent = sent + 1
    return before .. (first + sent % count) .. after
  end
end

function done(summary)
  local errors = 0
  for _, count in pairs(summary.errors) do errors = errors + count end
  io.write(string.format('{"answers":%d,"errors":%d,"seconds":%f}\n', summary.requests, errors, summary.duration / 1e6))
end
