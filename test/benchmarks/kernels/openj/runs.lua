-- The twin of runs.oj.
local function describe(text)
  local pieces = {}
  local start = 1
  while start <= #text do
    local stop = start + 1
    while stop <= #text and text:byte(stop) == text:byte(start) do stop = stop + 1 end
    pieces[#pieces + 1] = (stop - start) .. text:sub(start, start)
    start = stop
  end
  return table.concat(pieces)
end

local function occurrences(pattern, text)
  local count = 0
  for start = 1, #text - #pattern + 1 do
    local matched = 0
    while matched < #pattern and text:byte(start + matched) == pattern:byte(matched + 1) do
      matched = matched + 1
    end
    if matched == #pattern then count = count + 1 end
  end
  return count
end

local total = 0
local greatest = ""
for seed = 1, 2400 do
  local text = tostring(seed)
  for _ = 1, 20 do text = describe(text) end
  total = total + occurrences("1321", text)
  if text > greatest then greatest = text end
end
print(total .. " " .. #greatest)
