-- Shows code lenses, which Neovim leaves off until asked.
local M = {}

M.is_wanted = true

---@param buffer integer
function M.attach(buffer)
  if not M.is_wanted then
    return
  elseif vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local function refresh()
    -- Some versions complain of a buffer with no server, and then never refresh it again.
    if require("hoon.server").clients(buffer)[1] then
      vim.api.nvim_buf_call(buffer, function()
        vim.lsp.codelens.refresh({ bufnr = buffer })
      end)
    end
  end
  local group = vim.api.nvim_create_augroup("hoon_lenses", { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  -- These versions hide a lens that has been run, so it is drawn again on the way back from the Dojo.
  vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "InsertLeave" }, { group = group, buffer = buffer, callback = refresh })
  vim.schedule(refresh)
end

return M
