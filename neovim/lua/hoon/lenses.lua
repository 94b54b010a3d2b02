-- Shows code lenses, which Neovim leaves off until asked.
local server = require("hoon.server")

local M = {}

M.is_wanted = true

--- In place of vim.lsp.codelens.refresh, which fails if the buffer is wiped before the answer comes.
---@param buffer integer
local function request(buffer)
  local client = vim.api.nvim_buf_is_loaded(buffer) and server.clients(buffer)[1]
  if not client then
    return
  end
  ---@param failure? table
  ---@param ... any
  local function on_answer(failure, ...)
    if not failure and vim.api.nvim_buf_is_loaded(buffer) then
      vim.lsp.codelens.on_codelens(nil, ...)
    end
  end
  server.call(client, "request", "textDocument/codeLens", { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, on_answer, buffer)
end

---@param buffer integer
function M.attach(buffer)
  if not M.is_wanted then
    return
  elseif vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local function refresh()
    request(buffer)
  end
  local group = vim.api.nvim_create_augroup("hoon_lenses", { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  -- These versions hide a lens that has been run, so it is drawn again on the way back from the Dojo.
  vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "InsertLeave" }, { group = group, buffer = buffer, callback = refresh })
  vim.schedule(refresh)
end

return M
