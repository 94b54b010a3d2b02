-- Shows the result of :HoonEval, and follows it up with values for its samples.
local samples = require("hoon.samples")
local show = require("hoon.show")

local M = {}

---@class hoon.Evaluation
---@field value? string
---@field wrapped? string
---@field type? string
---@field output? string[]
---@field assumed? string[]
---@field samples? hoon.Sample[]
---@field arm? string
---@field range? hoon.Range
---@field error? hoon.Failure

--- Says which values the samples had. A failure names the defaults that matter itself.
---@param result hoon.Evaluation
---@param uri string
---@return string
local function remark_on(result, uri)
  local given, parts = samples.given(uri, result), {}
  for _, sample in ipairs(result.samples or {}) do
    if sample.given then
      table.insert(parts, ("%s=%s"):format(sample.name, given[sample.name]))
    end
  end
  if not result.error and #result.assumed > 0 then
    table.insert(parts, "the default " .. table.concat(result.assumed, ", "))
  end
  return #parts > 0 and (" (with %s)"):format(table.concat(parts, ", ")) or ""
end

--- Puts the outcome beside the code, and returns the whole of it as a message.
---@param result hoon.Evaluation
---@param origin hoon.Origin
---@return string message, string? highlight
local function annotate(result, origin)
  local lines, remark = result.output or {}, remark_on(result, vim.uri_from_bufnr(origin.buffer))
  if result.range then
    show.highlight(origin, result.range)
  end
  if result.error then
    local failure = vim.tbl_extend("force", result.error, { message = result.error.message .. remark })
    show.note(origin, "✗ " .. show.describe(failure), "HoonFailure")
    table.insert(lines, show.describe(failure))
    return table.concat(lines, "\n"), "ErrorMsg"
  end
  show.note(origin, "⇒ " .. result.value .. remark, "HoonValue")
  table.insert(lines, ("%s  ::  %s%s"):format(result.wrapped or result.value, result.type, remark))
  return table.concat(lines, "\n")
end

---@param result hoon.Evaluation
---@param origin hoon.Origin
function M.show(result, origin)
  show.echo(annotate(result, origin))
end

---@param origin hoon.Origin
---@return boolean
local function is_current(origin)
  return vim.api.nvim_get_current_buf() == origin.buffer and vim.b.changedtick == origin.tick
end

--- Shows a result, unless the user gives values that are wanted or that may cure a failure. Then it calls run_again.
---@param result hoon.Evaluation
---@param origin hoon.Origin
---@param wants_values boolean
---@param run_again fun()
function M.show_or_ask(result, origin, wants_values, run_again)
  local message, highlight = annotate(result, origin)
  local asked = vim.tbl_filter(function(sample)
    return wants_values or sample.blamed
  end, result.samples or {})
  if #asked == 0 and wants_values and not result.error then
    message = message .. " (it reads no sample)"
  end
  -- A prompt must not take the keys of someone who has gone on to something else.
  if #asked == 0 or not is_current(origin) or vim.fn.mode() ~= "n" then
    return show.echo(message, highlight)
  end
  -- The message waits, since one of several lines would hide the prompt behind "Press ENTER".
  vim.cmd("redraw")
  samples.ask(vim.uri_from_bufnr(origin.buffer), result, asked, function(is_answered)
    vim.cmd("redraw")
    if is_answered and is_current(origin) then
      run_again()
    else
      show.echo(message, highlight)
    end
  end)
end

return M
