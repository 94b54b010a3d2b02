vim.cmd([[setlocal expandtab shiftwidth=2 softtabstop=2 iskeyword+=- commentstring=::\ \ %s formatoptions+=r]])
-- Enter continues a comment that has text, but not the empty one that ends it.
vim.bo.comments = ":::  ,f:::"
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
vim.bo.includeexpr = "v:lua.require'hoon.ask'.file_at_cursor()"

--- What later versions leave out of a completion of several lines: all but its first.
---@return string
local function dropped_lines()
  local completed = vim.v.completed_item
  local item = type(completed.user_data) == "table" and vim.tbl_get(completed.user_data, "nvim", "lsp", "completion_item")
  local is_plain = item and item.textEdit and item.insertTextFormat ~= 2
  return is_plain and not completed.word:find("\n") and item.textEdit.newText:match("\n.*") or ""
end

-- Neovim puts a completion of several lines, such as the missing arms, on one line, or cuts it short.
local group = vim.api.nvim_create_augroup("hoon_buffer", { clear = false })
vim.api.nvim_clear_autocmds({ group = group, buffer = 0 })
vim.api.nvim_create_autocmd("CompleteDone", {
  group = group,
  buffer = 0,
  callback = function()
    local lines = vim.split(vim.fn.getline(".") .. dropped_lines(), "\n", { plain = true })
    if #lines > 1 then
      local first = vim.fn.line(".")
      vim.api.nvim_buf_set_lines(0, first - 1, first, true, lines)
      vim.api.nvim_win_set_cursor(0, { first + #lines - 1, #lines[#lines] })
    end
  end,
})

local commands = {
  HoonEval = { run = "evaluate", range = true, bang = true, nargs = "?", desc = "Evaluate some code; with !, give its samples values" },
  HoonExpand = { run = "expand", range = true, nargs = "?", desc = "Show each step of an expansion, and the Nock" },
  HoonDojo = { run = "dojo", range = true, nargs = "?", desc = "Open a Dojo on this desk, or send it a range or a line" },
  HoonTest = { run = "test", nargs = "?", desc = "Run this file's test- arms, or the one named" },
  HoonCancel = { run = "cancel", nargs = 0, desc = "Stop the evaluation or tests that are running" },
  HoonRestart = { run = "restart", nargs = 0, desc = "Restart the language server" },
}

local undo = {
  "setlocal expandtab< shiftwidth< softtabstop< iskeyword< comments< commentstring< formatoptions<",
  "setlocal omnifunc< tagfunc< includeexpr<",
  "execute 'autocmd! hoon_buffer * <buffer>'",
}
for name, command in pairs(commands) do
  vim.api.nvim_buf_create_user_command(0, name, function(call)
    require("hoon.commands")[command.run](call)
  end, { range = command.range, bang = command.bang, nargs = command.nargs, desc = command.desc })
  table.insert(undo, "execute 'delcommand -buffer " .. name .. "'")
end
vim.b.undo_ftplugin = table.concat(undo, " | ")
