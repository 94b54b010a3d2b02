-- A file of the kernel is opened by a jump from a project, and is no project of its own.
local server = require("hoon.server")

local M = {}

---@param path string
---@param folder string
---@return boolean
local function is_below(path, folder)
  folder = vim.loop.fs_realpath(folder)
  return folder ~= nil and vim.startswith(vim.loop.fs_realpath(path) or path, folder .. package.config:sub(1, 1))
end

--- Whether a file is part of the kernel of a buffer: its base desk, or the base-dev to which that links.
---@param client table
---@param buffer integer
---@param path string
---@return boolean
local function is_in_kernel(client, buffer, path)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  local answer = server.call(client, "request_sync", "hoon/kernel", params, 2000, buffer)
  local kernel = answer and answer.result and answer.result.path
  if not kernel then
    return false
  end
  local desk = vim.fn.fnamemodify(kernel, ":h")
  return is_below(path, desk) or is_below(path, vim.fn.fnamemodify(desk, ":h") .. "/base-dev")
end

--- The running client whose kernel or built-in library holds a buffer's file, if any.
---@param buffer integer
---@return table?
function M.host(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  local is_built_in = path:match("[/\\]hoon%-lsp[/\\]builtin[/\\]") ~= nil
  -- The file that the jump came from is the current one, or by now the alternate one.
  for _, origin in ipairs({ vim.api.nvim_get_current_buf(), vim.fn.bufnr("#"), unpack(vim.api.nvim_list_bufs()) }) do
    local client = origin > 0 and origin ~= buffer and server.clients(origin)[1]
    if client then
      return (is_built_in or is_in_kernel(client, origin, path)) and client or nil
    end
  end
end

return M
