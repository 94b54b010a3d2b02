-- Shows the results of :HoonTest.
local quickfix = require("hoon.quickfix")
local show = require("hoon.show")

local M = {}

---@class hoon.TestResult
---@field name string
---@field outcome "pass"|"fail"|"crash"
---@field message string
---@field arm? hoon.Location
---@field location? hoon.Location
---@field frames? hoon.Frame[]

---@param test hoon.TestResult
---@param origin hoon.Origin
local function mark(test, origin)
  if not test.arm or vim.uri_to_bufnr(test.arm.uri) ~= origin.buffer then
    return
  end
  local passed = test.outcome == "pass"
  local place = vim.tbl_extend("force", origin, { line = test.arm.range.start.line })
  show.note(place, (passed and "✓ " or "✗ ") .. test.outcome, passed and "HoonValue" or "HoonFailure")
end

--- The cause of a crash is its last line. A failure's is all that the test said.
---@param test hoon.TestResult
---@return string
local function cause(test)
  local frames = test.frames or {}
  return test.outcome == "crash" and #frames > 0 and frames[#frames].text or test.message
end

--- Marks each arm with its outcome, and puts the failures in the quickfix list.
---@param result {results: hoon.TestResult[], error?: hoon.Failure}
---@param origin hoon.Origin
function M.show(result, origin)
  if result.error then
    return show.echo(show.describe(result.error), "ErrorMsg")
  elseif #result.results == 0 then
    return show.echo("no test- arm was found", "WarningMsg")
  end
  local entries, failed = {}, 0
  for _, test in ipairs(result.results) do
    mark(test, origin)
    if test.outcome ~= "pass" then
      failed = failed + 1
      vim.list_extend(entries, quickfix.entries(test.name .. ": " .. cause(test), test, origin))
    end
  end
  quickfix.set("Hoon tests", entries)
  local summary = ("%d passed, %d failed"):format(#result.results - failed, failed)
  if failed > 0 then
    show.echo(summary .. "; :copen says why", "ErrorMsg")
  else
    show.echo(summary)
  end
end

return M
