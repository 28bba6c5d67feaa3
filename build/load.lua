-- Spellings that stock MVC binds too, but for the last, which gives observing something to report.
-- Each request has a key and a value of its own, so a cache of request data would show.
-- This action only echoes its model. The others compile a query for every request, which would drown everything else.
local sent = 0

request = function()
  sent = sent + 1
  return wrk.format("GET", "/compare/library?genres=Action&genres=SciFi&actors=Sigourney+Weaver&actors=extra" .. sent
    .. "&year.from=1970&year.to=1999&releasedAfter=1975-01-01&utm_" .. sent .. "=1&actors[" .. sent .. "]=x")
end
