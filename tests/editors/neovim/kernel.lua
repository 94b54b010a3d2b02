-- Installs kernels from a mirror on loopback, with a server that is pinned to its small kernels.

local harness = require("harness")
local eventually, open, test = harness.eventually, harness.open, harness.test

local heard = {}
local mirror = vim.fn.jobstart({ vim.env.MIRROR_PROGRAM }, {
  on_stdout = function(_, lines)
    vim.list_extend(heard, vim.tbl_filter(function(line)
      return line ~= ""
    end, lines))
  end,
})
vim.env.HOON_KERNEL_MIRROR = eventually("the mirror", function()
  return table.remove(heard, 1)
end)
require("hoon").setup({ cmd = { vim.env.PINNED_SERVER } })

local function expect_code(buffer, code)
  return eventually(code or "no diagnostic", function()
    local first = vim.diagnostic.get(buffer)[1]
    return not code and not first or first and (first.code or first.user_data.lsp.code) == code and first
  end)
end

local function expect_message(part)
  eventually("a message with " .. part, function()
    return table.concat(harness.messages, "\n"):find(part, 1, true)
  end)
end

test("a desk with no kernel gets a notice, and nothing is downloaded", function()
  open("lib/agent.hoon", { "^-  @ud", "vast" })
  harness.contains(expect_code(0, "no-kernel").message, "quick fix")
  assert(#heard == 0)
end)

test("a failed download names the cause and the manual way", function()
  vim.cmd("HoonInstallKernel 409")
  expect_message("404 Not Found")
  expect_message("clone")
end)

test(":HoonInstallKernel installs what the desk needs, and the file is checked again", function()
  vim.cmd("HoonInstallKernel")
  expect_message("zuse 408 is installed")
  expect_code(0, "nest-fail")
end)

test("the quick fix on a notice installs another version", function()
  harness.write("old/sys.kelvin", { "[%zuse 410]" })
  open("old/lib/agent.hoon", { "vast" })
  harness.contains(expect_code(0, "kernel").message, "nearest")
  vim.ui.select = function(items, options, choose)
    harness.contains(options.format_item(items[1]), "install zuse 410")
    choose(items[1], 1)
  end
  vim.lsp.buf.code_action()
  expect_message("zuse 410 is installed")
  expect_code(0, nil)
end)

test("hoon.toml takes effect when it is saved, and its faults are shown in it", function()
  open("plugins/one.hoon", { "seven:borrowed" })
  local plugin = vim.api.nvim_get_current_buf()
  expect_code(plugin, "find")
  vim.cmd("silent edit " .. vim.fn.fnameescape(harness.desk .. "/hoon.toml"))
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "[[subject]]", 'files = ["plugins/*"]', 'imports = "/+  borrowed"', "typo = 1" })
  vim.cmd("silent write")
  expect_code(plugin, nil)
  assert(expect_code(0, "config").lnum == 3)
  harness.keys("Gdd:silent write<CR>")
  expect_code(0, nil)
  vim.fn.jobstop(mirror)
end)

harness.run()
