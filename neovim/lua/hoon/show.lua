-- Shows the results of the server's commands.
local M = {}

local namespace = vim.api.nvim_create_namespace("hoon")
local highlights = vim.api.nvim_create_namespace("hoon_evaluated")

vim.cmd("highlight default link HoonValue DiagnosticInfo")
vim.cmd("highlight default link HoonFailure DiagnosticError")
vim.cmd("highlight default link HoonEvaluated CursorColumn")

---@alias hoon.Range {start: {line: integer, character: integer}, end: {line: integer, character: integer}}

---@class hoon.Location
---@field uri string
---@field range hoon.Range

---@class hoon.Frame a line of a trace or of a test's report
---@field text string
---@field location? hoon.Location

---@class hoon.Failure
---@field code string
---@field message string
---@field trace? string[]
---@field frames? hoon.Frame[]
---@field location? hoon.Location the innermost frame in the user's code

---@class hoon.Origin where a command was run
---@field buffer integer
---@field line integer counted from 0
---@field tick integer the buffer's b:changedtick then
---@field encoding string how the server counts columns

---@param failure hoon.Failure
---@return string
function M.describe(failure)
  local lines = { failure.code .. ": " .. failure.message }
  for _, frame in ipairs(failure.frames or {}) do
    table.insert(lines, frame.text)
  end
  return table.concat(lines, "\n  ")
end

---@param text string
---@param highlight? string
function M.echo(text, highlight)
  vim.api.nvim_echo({ { text, highlight } }, true, {})
end

--- Puts virtual text after a line, until the next edit.
---@param origin hoon.Origin
---@param text? string nil removes it
---@param highlight? string
function M.note(origin, text, highlight)
  local buffer = origin.buffer
  if not vim.api.nvim_buf_is_loaded(buffer) or vim.api.nvim_buf_get_changedtick(buffer) ~= origin.tick then
    return
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, origin.line, origin.line + 1)
  if not text then
    return
  end
  vim.api.nvim_buf_set_extmark(buffer, namespace, origin.line, 0, { virt_text = { { " " .. text:match("[^\n]*"), highlight } } })
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function()
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      return true
    end,
  })
end

--- Shows which code was taken, until the cursor moves.
---@param origin hoon.Origin
---@param range hoon.Range
function M.highlight(origin, range)
  local buffer = origin.buffer
  if vim.api.nvim_buf_get_changedtick(buffer) ~= origin.tick then
    return
  end
  local function clear()
    vim.api.nvim_buf_clear_namespace(buffer, highlights, 0, -1)
  end
  ---@param position {line: integer, character: integer}
  local function column(position)
    local location = { uri = vim.uri_from_bufnr(buffer), range = { start = position, ["end"] = position } }
    return vim.lsp.util.locations_to_items({ location }, origin.encoding)[1].col - 1
  end
  clear()
  local mark = { end_row = range["end"].line, end_col = column(range["end"]), hl_group = "HoonEvaluated" }
  vim.api.nvim_buf_set_extmark(buffer, highlights, range.start.line, column(range.start), mark)
  vim.api.nvim_create_autocmd({ "CursorMoved", "InsertEnter" }, { buffer = buffer, once = true, callback = clear })
end

--- The buffer of the last expansion, whose window is used again.
---@type integer?
local side_buffer

---@param result {steps: string[], nock: string, error?: hoon.Failure}
function M.expansion(result)
  if result.error and #result.steps == 0 then
    return M.echo(M.describe(result.error), "ErrorMsg")
  end
  local parts = {}
  for i, step in ipairs(result.steps) do
    table.insert(parts, ("::  %s\n%s"):format(i == 1 and "as written" or "step " .. (i - 1), step))
  end
  if result.nock ~= "" then
    table.insert(parts, "::  Nock\n" .. result.nock)
  elseif result.error then
    table.insert(parts, "::  no Nock: " .. M.describe(result.error):gsub("\n", "\n::  "))
  end

  local window = side_buffer and vim.fn.bufwinid(side_buffer) or -1
  if window == -1 then
    local code_window = vim.api.nvim_get_current_win()
    vim.cmd("rightbelow vsplit")
    window = vim.api.nvim_get_current_win()
    vim.api.nvim_set_current_win(code_window)
  end
  side_buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(side_buffer, 0, -1, true, vim.split(table.concat(parts, "\n\n"), "\n"))
  vim.api.nvim_win_set_buf(window, side_buffer)
  vim.api.nvim_win_call(window, function()
    vim.cmd("setlocal bufhidden=wipe nomodifiable filetype=hoon | nnoremap <buffer> q <C-W>q")
  end)
end

return M
