-- Drives the plugin in a headless Neovim. scripts/test runs it, with the plugin of an unpacked release on 'runtimepath'.

local harness = require("harness")
local desk, messages = harness.desk, harness.messages
local eventually, contains = harness.eventually, harness.contains
local client, open = harness.client, harness.open
local keys, test = harness.keys, harness.test
local note, expect_note = harness.note, harness.expect_note

local function other_window_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if window ~= vim.api.nvim_get_current_win() then
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
      vim.api.nvim_win_close(window, true)
      return table.concat(lines, "\n")
    end
  end
end

local function hover(line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.lsp.buf.hover()
  return eventually("a hover", other_window_text)
end

local function expect_message(part)
  eventually("a message with " .. part, function()
    return table.concat(messages, "\n"):find(part, 1, true)
  end)
end

local endless = "=/  n=@  0  |-  ^-  @  $(n +(n))"

test("a .hoon file gets its file type, options and colours", function()
  open("lib/facts.hoon", { "|%  ::  facts", "++  the-answer  42", "--" })
  assert(vim.bo.filetype == "hoon" and vim.bo.shiftwidth == 2 and vim.bo.expandtab)
  keys("2G5|")
  assert(vim.fn.expand("<cword>") == "the-answer")
  for group, at in pairs({ hoonRune = { 1, 1 }, hoonComment = { 1, 10 }, hoonArm = { 2, 9 }, hoonNumber = { 2, 17 } }) do
    contains(vim.fn.synIDattr(vim.fn.synID(at[1], at[2], 1), "name"), group)
  end
end)

test("a nest-fail appears as it is typed, and clears after an edit", function()
  open("lib/typed.hoon", { "=/  age=@ud  7", "age" })
  keys('1G$s"seven"<Esc>')
  local diagnostic = eventually("a nest-fail", function()
    local first = vim.diagnostic.get(0)[1]
    return first and (first.code or first.user_data.lsp.code) == "nest-fail" and first
  end)
  assert(diagnostic.lnum == 0 and diagnostic.col == 13, vim.inspect(diagnostic))
  keys("1G14|C8<Esc>")
  eventually("it to clear", function()
    return #vim.diagnostic.get(0) == 0
  end)
end)

test("hover shows a rune's expansion, and a value", function()
  open("lib/hover.hoon", { "=/  pair  :_(1 2)", "(mul 6 7)" })
  contains(hover(1, 10), ":-(2 1)")
  -- The first hovers may come before the library is compiled, and then have no value.
  eventually("a value in the hover", function()
    return hover(2, 0):find("Value:[ `]*42")
  end)
end)

test(":HoonEval takes a selection, a range, the cursor or an argument", function()
  open("lib/values.hoon", { "/+  facts", "=/  n  6", "=/  pair  ['é😀' (mul n 7) 'é']", "%+  add", "  n", "100" })
  keys("3G0f(v%:HoonEval<CR>")
  expect_note(3, "⇒ 42")
  keys("3G0f'v2l<Esc>gvl:HoonEval<CR>")
  expect_note(3, "⇒ 'é😀'")
  vim.cmd("4,6HoonEval")
  expect_note(6, "⇒ 106")
  keys("5G:HoonEval<CR>")
  expect_note(5, "⇒ 6")
  keys("1G:HoonEval =/(yes |(& |) +(the-answer:facts))<CR>")
  expect_note(1, "⇒ 43")
  keys("2G:HoonEval (dec 0)<CR>")
  expect_note(2, "✗ crash: .*")
  keys("2G$r7")
  assert(note(3) == nil, "an edit must remove the values")
  keys("5G:HoonEval<CR>")
  expect_note(5, "⇒ 7")
end)

test(":HoonCancel stops an evaluation", function()
  open("lib/slow.hoon", { "1" })
  vim.cmd("HoonEval " .. endless)
  contains(note(1), "evaluating")
  vim.cmd("HoonCancel")
  expect_note(1, "cancelled")
  vim.cmd("HoonEval")
  expect_note(1, "⇒ 1")
end)

test(":HoonExpand opens the steps and the Nock", function()
  open("lib/expand.hoon", { ":_(+(1) 2)" })
  vim.cmd("HoonExpand")
  local text = eventually("a side window", other_window_text)
  contains(text, ":-(2 +(1))")
  contains(text, "::  Nock\n[[1 2] 4 1 1]")
end)

test(":HoonTest marks the arms and lists the failures", function()
  open("tests/some.hoon", { "|%", "++  test-good  `tang`~", '++  test-bad  `tang`~[leaf+"too small"]', "--" })
  vim.cmd("HoonTest")
  expect_note(2, "✓ pass")
  expect_note(3, "✗ fail")
  local failures = vim.fn.getqflist()
  assert(#failures == 1 and failures[1].lnum == 3)
  contains(failures[1].text, "too small")
  vim.cmd("HoonTest test-good")
  eventually("the list to empty", function()
    return #vim.fn.getqflist() == 0
  end)
end)

test(":checkhealth and :help work", function()
  vim.cmd("silent checkhealth hoon")
  local text = eventually("the report", function()
    local report = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
    return report:find("Kernel") and report
  end)
  assert(text:match("OK:? hoon%-lsp %d"), text)
  contains(text, "|mount %base")
  vim.cmd("bwipeout | help :HoonEval")
  assert(vim.fn.expand("%:t") == "hoon.txt")
  vim.cmd("helpclose")
end)

test("a crash is reported, and :HoonRestart recovers with new settings", function()
  open("lib/crash.hoon", { "1" })
  local pid = eventually("the server's process", function()
    return vim.api.nvim_get_proc_children(vim.fn.getpid())[1]
  end)
  vim.loop.kill(pid, "sigkill")
  expect_message(":HoonRestart")
  require("hoon").setup({ settings = { kernel = "no-such-pier" } })
  vim.cmd("HoonRestart")
  eventually("a complaint about the kernel", function()
    return vim.inspect(vim.diagnostic.get(0)):find("no-such-pier", 1, true)
  end)
  local before = client().id
  require("hoon").setup({ settings = { kernel = "builtin" } })
  vim.cmd("HoonRestart")
  assert(client().id ~= before)
  vim.cmd("HoonEval")
  expect_note(1, "⇒ 1")
end)

test("a missing server is reported with what to do", function()
  require("hoon").setup({ cmd = { "no-such-hoon-lsp" } })
  vim.cmd("silent edit " .. vim.fn.fnameescape(desk .. "/lib/missing.hoon"))
  expect_message("cannot run no-such-hoon-lsp. Put hoon-lsp on your PATH")
end)

harness.run()
