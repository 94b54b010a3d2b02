-- Files that are not open get diagnostics, with no setting changed.

local harness = require("harness")
local eventually, test = harness.eventually, harness.test

local function in_agent()
  return vim.tbl_filter(function(diagnostic)
    return vim.endswith(vim.api.nvim_buf_get_name(diagnostic.bufnr), "app/todo.hoon") and diagnostic.severity == 1
  end, vim.diagnostic.get())
end

local function expect_in_agent(count)
  return eventually(count .. " errors in the agent", function()
    return #in_agent() == count and in_agent()
  end)
end

local function set_actions(cases)
  vim.api.nvim_buf_set_lines(0, 1, 2, true, { "+$  action  $%(" .. cases .. ")" })
end

test("a new case of a union shows in the closed agent that lacks it", function()
  harness.write("app/todo.hoon", { "/-  *todo", "|=  =action", "?-  -.action", "  %add  1", "  %sub  2", "==" })
  harness.open("sur/todo.hoon", { "|%", "+$  action  $%([%add n=@] [%sub n=@])", "--" })
  set_actions("[%add n=@] [%sub n=@] [%zap ~]")
  local found = expect_in_agent(1)[1]
  harness.contains(found.message, "%zap")
  assert(not vim.api.nvim_buf_is_loaded(found.bufnr))
  vim.diagnostic.setqflist({ open = false, severity = 1 })
  assert(vim.fn.getqflist()[1].bufnr == found.bufnr)
end)

test("it goes when the case does", function()
  set_actions("[%add n=@] [%sub n=@]")
  expect_in_agent(0)
end)

test("it is shown once when the agent is opened, and can be mended there", function()
  set_actions("[%add n=@] [%sub n=@] [%zap ~]")
  expect_in_agent(1)
  vim.cmd("silent edit " .. vim.fn.fnameescape(harness.desk .. "/app/todo.hoon"))
  harness.client()
  expect_in_agent(1)
  vim.api.nvim_buf_set_lines(0, 5, 5, true, { "  %zap  3" })
  expect_in_agent(0)
end)

harness.run()
