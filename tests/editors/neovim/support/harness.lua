-- What the test files share: a desk to write in, keys to press, and a list of tests to run in order.

local M = { desk = vim.fn.tempname() .. "/my désk", messages = {} }

vim.notify = function(message)
  table.insert(M.messages, message)
end
vim.o.hidden = true
vim.o.more = false

function M.eventually(what, probe)
  local deadline = os.time() + 60
  repeat
    local value = probe()
    if value then
      return value
    end
    vim.wait(20)
  until os.time() > deadline
  error("gave up waiting for " .. what, 2)
end

function M.contains(text, part)
  assert(text:find(part, 1, true), ("expected %q in %q"):format(part, text))
end

function M.write(path, lines)
  vim.fn.mkdir(vim.fn.fnamemodify(M.desk .. "/" .. path, ":h"), "p")
  vim.fn.writefile(lines, M.desk .. "/" .. path)
end

function M.client()
  return M.eventually("the server", function()
    return require("hoon.server").clients(vim.api.nvim_get_current_buf())[1]
  end)
end

function M.open(path, lines)
  M.write(path, lines)
  vim.cmd("silent edit " .. vim.fn.fnameescape(M.desk .. "/" .. path))
  M.client()
end

function M.keys(text)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(text, true, false, true), "tx", false)
end

function M.note(line)
  local namespace = vim.api.nvim_create_namespace("hoon")
  local mark = vim.api.nvim_buf_get_extmarks(0, namespace, { line - 1, 0 }, { line - 1, -1 }, { details = true })[1]
  return mark and vim.trim(mark[4].virt_text[1][1])
end

function M.expect_note(line, expected)
  local text = M.eventually("virtual text", function()
    local shown = M.note(line)
    return shown and not vim.startswith(shown, "evaluating") and shown
  end)
  assert(text:match("^" .. expected .. "$"), ("line %d has %q, not %q"):format(line, text, expected))
end

local tests = {}

function M.test(name, run)
  table.insert(tests, { name = name, run = run })
end

--- Runs the tests, and quits with their status.
function M.run()
  M.write("sys.kelvin", { "[%zuse 408]" })
  local failed = 0
  for _, case in ipairs(tests) do
    local ok, why = xpcall(case.run, debug.traceback)
    io.stdout:write(ok and ("ok    %s\n"):format(case.name) or ("FAIL  %s\n%s\n"):format(case.name, why))
    failed = failed + (ok and 0 or 1)
  end
  io.stdout:write(("neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
  vim.cmd(failed == 0 and "qall!" or "cquit")
end

return M
