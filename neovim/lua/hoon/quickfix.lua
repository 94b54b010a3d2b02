-- Puts failures and the frames of their traces in the quickfix list.
local M = {}

---@param location hoon.Location
---@param origin hoon.Origin
---@return {filename: string, lnum: integer, col: integer, text: string} entry whose text is its line of code
local function entry_at(location, origin)
  local item = vim.lsp.util.locations_to_items({ location }, origin.encoding)[1]
  return { filename = item.filename, lnum = item.lnum, col = item.col, text = vim.trim(item.text) }
end

--- An error where the failure happened, and then an entry for each other frame, innermost first.
---@param text string
---@param failure {location?: hoon.Location, frames?: hoon.Frame[]}
---@param origin hoon.Origin
---@return table[]
function M.entries(text, failure, origin)
  local first = failure.location and entry_at(failure.location, origin) or { bufnr = origin.buffer, lnum = origin.line + 1 }
  local entries = { vim.tbl_extend("force", first, { type = "E", text = text }) }
  local frames, listed = failure.frames or {}, failure.location
  for i = #frames, 1, -1 do
    local location = frames[i].location
    if listed and vim.deep_equal(location, listed) then
      listed = nil
    elseif location then
      table.insert(entries, entry_at(location, origin))
    end
  end
  return entries
end

--- Replaces the list of this title if it is the current one, and otherwise starts one unless it would be empty.
---@param title string
---@param entries table[]
function M.set(title, entries)
  local is_ours = vim.fn.getqflist({ title = true }).title == title
  if is_ours or #entries > 0 then
    vim.fn.setqflist({}, is_ours and "r" or " ", { title = title, items = entries })
  end
end

return M
