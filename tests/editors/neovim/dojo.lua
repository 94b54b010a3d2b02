-- Opens the Dojo in a terminal buffer, and types in it by hand, from a selection and from a lens.

local harness = require("harness")
local keys, test, eventually = harness.keys, harness.test, harness.eventually

local function dojo_buffer()
  return vim.tbl_filter(function(buffer)
    return vim.bo[buffer].buftype == "terminal"
  end, vim.api.nvim_list_bufs())[1]
end

local function screen()
  return table.concat(vim.api.nvim_buf_get_lines(dojo_buffer(), 0, -1, true), "\n") .. "\n"
end

local function sees(pattern)
  local is_seen = pcall(eventually, pattern, function()
    return screen():find(pattern)
  end)
  assert(is_seen, ("no %q in:\n%s"):format(pattern, screen()))
end

--- Without the ! flag, Neovim puts off entering Terminal mode until the keys have run out.
local function type_in_dojo(text)
  vim.cmd("stopinsert")
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes("i" .. text .. "<C-\\><C-N>", true, false, true), "tx!", false)
end

local function read(path)
  return vim.fn.readfile(vim.fn.fnamemodify(vim.env.TEST, ":h:h:h:h") .. "/" .. path)
end

--- An agent needs a kernel, so this borrows the small one of the Dojo's own tests.
local function write_stand_in_kernel(folder)
  local archive = table.concat(read("analysis/testdata/dojo/desk.txtar"), "\n")
  for name, start in archive:gmatch("\n%-%- (kernel/%S+) %-%-\n()") do
    harness.write(folder .. "/" .. name, vim.split(archive:match("(.-)\n%-%- %S+ %-%-\n", start), "\n"))
  end
end

local function run_lens(line, title)
  eventually("the lens " .. title, function()
    vim.cmd("redraw")
    local marks = {}
    for _, namespace in pairs(vim.api.nvim_get_namespaces()) do
      vim.list_extend(marks, vim.api.nvim_buf_get_extmarks(0, namespace, { line - 1, 0 }, { line - 1, -1 }, { details = true }))
    end
    return vim.inspect(marks):find(title, 1, true)
  end)
  vim.ui.select = function(choices, options, choose)
    choose(vim.tbl_filter(function(choice)
      return options.format_item(choice):find(title, 1, true)
    end, choices)[1])
  end
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  vim.lsp.codelens.run()
  eventually("the Dojo's window", function()
    return vim.bo.buftype == "terminal"
  end)
end

test(":HoonDojo opens on the file's desk, with completion and history", function()
  harness.write("../../far/lib/far.hoon", { "|%  ++  two  2  --" })
  require("hoon").setup({ settings = { paths = { "../../far" } } })
  harness.open("gen/twice.hoon", { "/+  far", "|=  n=@ud", "(mul two:far n)" })
  vim.cmd("HoonDojo")
  sees("~zod:dojo>")
  type_in_dojo("=x 21<CR>+twi<Tab> x<CR>")
  sees("\n42\n~zod:dojo>")
  type_in_dojo("<Up><BS>4<CR>")
  sees("\n8\n")
end)

test("CTRL-C stops an evaluation, and not the Dojo", function()
  type_in_dojo("~&  %started  =/  n=@  0  |-  ^-  @  $(n +(n))<CR>")
  sees("\n%%started\n")
  type_in_dojo("<C-C>")
  sees("interrupted")
  type_in_dojo("+(x)<CR>")
  sees("\n22\n")
end)

test("a range, a selection or an argument is entered, and the cursor stays in the code", function()
  type_in_dojo("(oops")
  vim.cmd("close")
  harness.open("lib/lines.hoon", { "%+  add", "  x", "1.000", "::  é (mul x 3) é" })
  vim.cmd("1,3HoonDojo")
  sees("\n1.021\n")
  keys("4G0f(v%:HoonDojo<CR>")
  sees("\n63\n")
  vim.cmd("HoonDojo =(x 1) | 2")
  sees("dojo> =%(x 1%) | 2\n")
  assert(vim.bo.filetype == "hoon" and #vim.api.nvim_list_wins() == 2)
end)

test("a generator's lens runs it with the edits that were not saved", function()
  vim.cmd("silent buffer twice")
  keys("3G0lcwpow<Esc>")
  run_lens(2, "Run +twice in the Dojo")
  sees("dojo> %+twice *\n")
  type_in_dojo("9<CR>")
  sees("\n512\n")
end)

test("CTRL-D closes it, and an agent's lens starts another", function()
  type_in_dojo("<C-D>")
  eventually("the Dojo to close", function()
    return not dojo_buffer()
  end)
  write_stand_in_kernel("../../far")
  require("hoon").setup({ settings = { kernel = "../../far/kernel" } })
  vim.cmd("HoonRestart")
  harness.open("app/keeper.hoon", read("tests/editors/keeper.hoon"))
  run_lens(4, "Poke :keeper in the Dojo")
  sees("^A Dojo.*dojo> :keeper *\n")
  type_in_dojo("7.007<CR>")
  vim.cmd("wincmd p")
  run_lens(4, "Show its state")
  sees("kept=7%.007")
end)

harness.run()
