vim.cmd([[setlocal expandtab shiftwidth=2 softtabstop=2 iskeyword+=- comments=::: commentstring=::\ \ %s]])

local commands = {
  HoonEval = { run = "evaluate", range = true, nargs = "?", desc = "Evaluate a range, a selection or an expression" },
  HoonExpand = { run = "expand", range = true, nargs = "?", desc = "Show each step of an expansion, and the Nock" },
  HoonTest = { run = "test", nargs = "?", desc = "Run this file's test- arms, or the one named" },
  HoonCancel = { run = "cancel", nargs = 0, desc = "Stop the evaluation or tests that are running" },
  HoonRestart = { run = "restart", nargs = 0, desc = "Restart the language server" },
}

local undo = { "setlocal expandtab< shiftwidth< softtabstop< iskeyword< comments< commentstring<" }
for name, command in pairs(commands) do
  vim.api.nvim_buf_create_user_command(0, name, function(call)
    require("hoon.commands")[command.run](call)
  end, { range = command.range, nargs = command.nargs, desc = command.desc })
  table.insert(undo, "execute 'delcommand -buffer " .. name .. "'")
end
vim.b.undo_ftplugin = table.concat(undo, " | ")
