-- Turns a command's range or argument into the argument of a server command.
local M = {}

---@class hoon.Call what Neovim gives a user command
---@field args string
---@field bang boolean
---@field mods string
---@field range integer how many line numbers were given
---@field line1 integer
---@field line2 integer

---@param text string
---@param encoding string
---@return integer
local function width(text, encoding)
  if encoding == "utf-8" then
    return #text
  end
  local _, characters = text:gsub("[^\128-\191]", "")
  local _, surrogate_pairs = text:gsub("[\240-\247]", "")
  return characters + surrogate_pairs
end

--- The text before the selection on its first line, and up to its end on its last.
---@param call hoon.Call
---@return string, string
local function prefixes(call)
  local first, last = vim.fn.getline(call.line1), vim.fn.getline(call.line2)
  local from, to = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  -- A command is given only line numbers, so a selection is known by its marks lying on those lines.
  if call.range < 2 or vim.fn.visualmode() == "V" or from[2] ~= call.line1 or to[2] ~= call.line2 then
    return "", last
  end
  local head = last:sub(1, to[3] - 1)
  local final_character = vim.o.selection == "exclusive" and "" or last:match("^.[\128-\191]*", #head + 1) or ""
  return first:sub(1, from[3] - 1), head .. final_character
end

--- The text of the selection, or of the range's lines.
---@param call hoon.Call
---@return string
function M.text(call)
  local before, through = prefixes(call)
  local lines = vim.fn.getline(call.line1, call.line2)
  lines[#lines] = through
  return table.concat(lines, "\n"):sub(#before + 1)
end

--- With no range and no argument, it is the cursor.
---@param call hoon.Call
---@param encoding string
---@return table
function M.argument(call, encoding)
  local argument = { textDocument = { uri = vim.uri_from_bufnr(0) } }
  if call.args ~= "" then
    argument.expression = call.args
    return argument
  end
  local before, through = prefixes(call)
  if call.range == 0 then
    before = through:sub(1, vim.fn.col(".") - 1)
    through = before
  end
  argument.range = {
    start = { line = call.line1 - 1, character = width(before, encoding) },
    ["end"] = { line = call.line2 - 1, character = width(through, encoding) },
  }
  return argument
end

return M
