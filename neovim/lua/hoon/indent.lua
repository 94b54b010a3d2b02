-- 'indentexpr', answered by the server's formatter, so that typing and formatting never disagree.
local ask = require("hoon.ask")

local M = {}

local options = { tabSize = 2, insertSpaces = true }

--- A line, counted from 1, as it would be after some edits. Those that matter here follow only ASCII.
---@param edits table[]
---@param line integer
---@return string
local function edited(edits, line)
  local text = vim.fn.getline(line)
  for i = #edits, 1, -1 do
    local from, to = edits[i].range.start, edits[i].range["end"]
    if from.line == line - 1 and to.line == from.line then
      text = text:sub(1, from.character) .. edits[i].newText .. text:sub(to.character + 1)
    end
  end
  return text
end

---@param text string
---@return integer
local function indent_of(text)
  return #text:match("^ *")
end

--- Replaces a line once the key has been handled, since 'indentexpr' may change no text. More typing calls it off.
---@param line integer
---@param text string
local function replace_later(line, text)
  local buffer = vim.api.nvim_get_current_buf()
  local before = vim.trim(vim.fn.getline(line))
  vim.schedule(function()
    if vim.api.nvim_get_current_buf() ~= buffer or vim.trim(vim.fn.getline(line)) ~= before then
      return
    end
    vim.fn.setline(line, text)
    if vim.fn.line(".") == line then
      vim.api.nvim_win_set_cursor(0, { line, #text })
    end
  end)
end

---@param line integer
---@param cursor integer how many bytes of the line precede the cursor
---@return integer
local function while_typing(line, cursor)
  local text = vim.fn.getline(line)
  local typed = vim.trim(text:sub(1, cursor))
  local is_new_line = typed == "" or text:sub(1, cursor):match("^ *:: +$")
  local params = { position = ask.position(cursor), ch = is_new_line and "\n" or typed:sub(-1), options = options }
  local edits = ask.request("textDocument/onTypeFormatting", params) or {}
  local above, current = edited(edits, line - 1), edited(edits, line)
  if vim.fn.mode() == "i" and above ~= vim.fn.getline(line - 1) then
    replace_later(line - 1, above)
  end
  -- The server takes back a :: that is not wanted. Whether to add one is for 'formatoptions' to say.
  if #vim.trim(current) < #vim.trim(text) then
    replace_later(line, current)
  end
  return indent_of(current)
end

--- The = operator asks for line after line, and tells the server of its changes only at the end. So the first line
--- asks for all that follow.
local run = {}

---@param line integer
---@return integer
local function while_reindenting(line)
  local buffer = vim.api.nvim_get_current_buf()
  local is_same_run = run.buffer == buffer and run.tick == vim.b.changedtick and line > run.line
  if not is_same_run then
    local range = { start = { line = line - 1, character = 0 }, ["end"] = { line = vim.fn.line("$"), character = 0 } }
    run = { buffer = buffer, tick = vim.b.changedtick, edits = {} }
    for _, edit in ipairs(ask.request("textDocument/rangeFormatting", { range = range, options = options }) or {}) do
      if edit.range.start.character == 0 then
        run.edits[edit.range.start.line + 1] = edit
      end
    end
  end
  run.line = line
  return indent_of(edited({ run.edits[line] }, line))
end

---@return integer
function M.expression()
  local line = vim.v.lnum
  local text = vim.fn.getline(line)
  if vim.fn.mode() == "i" then
    return while_typing(line, vim.fn.col(".") - 1)
  end
  -- The = operator never asks about an empty line, so this one has just been opened.
  if text:match("^ *$") then
    return while_typing(line, #text)
  end
  return while_reindenting(line)
end

return M
