-- Evaluates at the cursor, and gives samples their values.

local harness = require("harness")
local keys, test, expect_note = harness.keys, harness.test, harness.expect_note

--- Runs a command, and has some keys waiting for the prompts that its answer brings.
local function answering(command, answers)
  keys(command)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(answers, true, false, true), "t", false)
end

local function await_note(line, text)
  harness.eventually(text, function()
    return (harness.note(line) or ""):find(text, 1, true)
  end)
end

test("a crash names its line, and asks for the sample that caused it", function()
  harness.open("lib/tasks.hoon", {
    "|%",
    "+$  task  [title=@t done=?]",
    "+$  action  [%add title=@t]",
    "++  poke",
    "  |=  [count=@ud =vase]",
    "  =/  act  !<(action vase)",
    "  =/  new=task  [title.act |]",
    "  ?:  =(0 count)",
    "    ~[new]",
    "  (reap count new)",
    "++  peek",
    "  |=  count=@ud",
    "  ['é😀' +(count)]",
    "--",
  })
  answering("7G:HoonEval<CR>", "<Esc>")
  expect_note(7, "✗ crash: .*tasks.hoon:6:12.*with the default for `vase`.*")
  answering(":HoonEval<CR>", "!>([%add 'milk'])<CR>")
  await_note(7, "⇒ [title='milk' done=%.n] (with vase=!>([%add 'milk']))")
end)

test("the value is remembered for the arm, and a line grows to its expression", function()
  keys("8GV:HoonEval<CR>")
  await_note(8, "⇒ [[title='milk' done=%.n] ~] (with vase=!>([%add 'milk']), the default count)")
end)

test(":HoonEval! asks for every sample, and a long value takes several lines", function()
  answering("10G:HoonEval!<CR>", "6<CR><CR>")
  await_note(10, "(with count=6, vase=")
  harness.contains(vim.fn.execute("messages"), "\n  [title='milk' done=%.n]\n")
end)

test("another arm has its own values, and the code at the cursor is highlighted", function()
  keys("13G0f+:HoonEval<CR>")
  expect_note(13, "⇒ 1 %(with the default count%)")
  local mark = vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace("hoon_evaluated"), 0, -1, { details = true })[1]
  assert(vim.fn.getline(13):sub(mark[3] + 1, mark[4].end_col) == "+(count)", vim.inspect(mark))
end)

test("a value that is at fault is asked for again, and one that is cleared is forgotten", function()
  answering(":HoonEval!<CR>", "[1 2]<CR>")
  await_note(13, "it must be @ud")
  answering(":HoonEval<CR>", "<C-U><CR>")
  await_note(13, "⇒ 1 (with the default count)")
end)

test("values outlast the session", function()
  vim.o.shadafile = vim.fn.tempname()
  vim.cmd("wshada | unlet g:HOON_VALUES | rshada")
  keys("6G:HoonEval<CR>")
  await_note(6, "⇒ [%add title='milk']")
end)

harness.run()
