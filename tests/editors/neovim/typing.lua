-- Types Hoon key by key, and uses Neovim's own keys for completion, tags and files.

local harness = require("harness")
local eventually, keys = harness.eventually, harness.keys
local open, test, write = harness.open, harness.test, harness.write
local server = require("hoon.server")

local agent = vim.fn.readfile(vim.fn.fnamemodify(vim.env.TEST, ":h:h") .. "/agent.hoon")

local function expect_lines(expected)
  local got, want = table.concat(vim.fn.getline(1, "$"), "\n"), table.concat(expected, "\n")
  assert(got == want, ("got\n%s\nwant\n%s"):format(got, want))
end

local function stripped(lines)
  return vim.tbl_map(vim.trim, lines)
end

local function expect_file(name)
  assert(vim.endswith(vim.api.nvim_buf_get_name(0), name), vim.api.nvim_buf_get_name(0))
end

--- Neovim waits only a second for a tag, which a new server on a busy machine may miss.
local function jump_to(name)
  eventually("a jump to " .. name, function()
    keys("<C-]>")
    return vim.endswith(vim.api.nvim_buf_get_name(0), name)
  end)
end

test("a whole agent is indented as it is typed", function()
  open("app/counter.hoon", {})
  -- Neovim attends to other work between a person's keys, but not between those of a script.
  local pause = "<Cmd>lua vim.wait(5, function() end, 1)<CR>"
  keys("i" .. table.concat(stripped(agent), pause .. "<CR>" .. pause) .. "<Esc>")
  expect_lines(agent)
end)

test("Enter continues a comment, until one is left empty", function()
  open("lib/comment.hoon", { "|%", "++  a", "--" })
  local enter = "<CR><Cmd>lua vim.wait(5, function() end, 1)<CR>"
  keys("2Go::  one" .. enter .. "two" .. enter .. enter .. "1<Esc>")
  expect_lines({ "|%", "++  a", "  ::  one", "  ::  two", "  ::", "  1", "--" })
end)

test("= indents lines, and o opens one where the next child goes", function()
  open("app/flat.hoon", stripped(agent))
  keys("gg=G")
  expect_lines(agent)
  open("lib/open.hoon", { "|%", "++  a", "  ?:  &", "  2", "--" })
  keys("3Go1<Esc>")
  expect_lines({ "|%", "++  a", "  ?:  &", "    1", "  2", "--" })
end)

test("CTRL-X CTRL-O completes a wing, and the missing arms", function()
  open("lib/complete.hoon", { "|=  bowl=[src=@p our=@p]", "sr" })
  keys("GA<C-X><C-O><Cmd>lua vim.wait(60000, function() return vim.fn.pumvisible() == 1 or vim.fn.getline('.') ~= 'sr' end)<CR><Esc>")
  expect_lines({ "|=  bowl=[src=@p our=@p]", "src.bowl" })

  local head = { "=>  |%", "    ++  model  $_  ^?  |%  ++  a  *@  ++  b  *@  --", "    --", "^-  model", "|%" }
  open("lib/arms.hoon", vim.list_extend(vim.deepcopy(head), { "++  ", "--" }))
  keys("6GA<C-X><C-O><Cmd>lua vim.wait(60000, function() return vim.fn.getline('.') ~= '++  ' end)<CR><Esc>")
  expect_lines(vim.list_extend(head, { "++  a  !!", "++  b  !!", "--" }))
end)

test("gf opens an import, and CTRL-] a definition", function()
  write("lib/deep/tools.hoon", { "|%", "++  double  |=(n=@ (mul 2 n))", "--" })
  open("gen/jump.hoon", { "/+  *deep-tools", "(double 2)" })
  keys("1G8|gf")
  expect_file("lib/deep/tools.hoon")
  keys("<C-^>2G3|")
  jump_to("lib/deep/tools.hoon")
  assert(vim.fn.line(".") == 2)
end)

test("a jump into the built-in library starts no second server", function()
  open("gen/library.hoon", { "(add 1 2)" })
  keys("1G3|")
  jump_to("arithmetic.hoon")
  harness.contains(vim.fn.getline("."), "++  add")
  harness.client()
  assert(#server.clients() == 1)
end)

test("nor does a jump into the kernel", function()
  write("../urbit/.git/HEAD", {})
  write("../urbit/sys/hoon.hoon", { "=>  %137  =>", "~", "|%", "++  ride  0", "--" })
  write("../urbit/sys/arvo.hoon", { "|%", "++  arvo  %236", "++  part  0", "--" })
  write("../urbit/sys/lull.hoon", { "|%", "++  lull  %322", "--" })
  write("../urbit/sys/zuse.hoon", { "|%", "++  zuse  %410", "--" })
  require("hoon").setup({ settings = { kernel = harness.desk .. "/../urbit" } })
  vim.cmd("silent! %bwipeout!")
  open("gen/kernel.hoon", { "lull" })
  vim.cmd("HoonRestart")
  harness.client()
  jump_to("urbit/sys/lull.hoon")
  harness.client()
  eventually("one server", function()
    return #server.clients() == 1
  end)
end)

harness.run()
