-- Questions that Neovim needs answered at once, from an option's expression.
local server = require("hoon.server")

local M = {}

--- How long a key may be held up, in milliseconds. Answers take a few.
local patience = 2000

--- Asks the current buffer's server. The result is nil if there is none, or if it fails.
---@param method string
---@param params table
---@return any
function M.request(method, params)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.clients(buffer)[1]
  if not client then
    return nil
  end
  params.textDocument = { uri = vim.uri_from_bufnr(buffer) }
  local answer = server.call(client, "request_sync", method, params, patience, buffer)
  return answer and answer.result
end

--- The LSP position of the cursor, or of a byte of its line.
---@param bytes? integer
---@return {line: integer, character: integer}
function M.position(bytes)
  local client = server.clients(vim.api.nvim_get_current_buf())[1]
  local before = vim.fn.getline("."):sub(1, bytes or vim.fn.col(".") - 1)
  local _, characters = before:gsub("[^\128-\191]", "")
  local _, surrogate_pairs = before:gsub("[\240-\247]", "")
  local counts_bytes = client and client.offset_encoding == "utf-8"
  return { line = vim.fn.line(".") - 1, character = counts_bytes and #before or characters + surrogate_pairs }
end

--- For 'includeexpr': the file that the import or the mark at the cursor leads to.
---@return string
function M.file_at_cursor()
  local location = (M.request("textDocument/definition", { position = M.position() }) or {})[1]
  local is_whole_file = location and location.range["end"].line == 0 and location.range["end"].character == 0
  return is_whole_file and vim.uri_to_fname(location.uri) or vim.v.fname
end

return M
