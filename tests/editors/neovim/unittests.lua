-- Runs test- arms, and follows a crash through the quickfix list.

local harness = require("harness")

harness.test("a crash is listed where it happened, with an entry for each frame", function()
  harness.write("lib/risky.hoon", { "|%", "++  halve", "  |=  n=@", "  ?:  =('é' n)  0  ~|(%odd !!)", "--" })
  harness.open("tests/risky.hoon", { "/+  risky", "|%  ++  test-crash", "  ?:  =(1 (halve:risky 3))  ~", "  ~", "--" })
  vim.cmd("HoonTest")
  local list = harness.eventually("the quickfix list", function()
    return #vim.fn.getqflist() > 0 and vim.fn.getqflist()
  end)
  harness.contains(list[1].text, "test-crash: the expression crashed: odd")
  vim.cmd("silent cfirst")
  assert(vim.endswith(vim.fn.expand("%"), "lib/risky.hoon"), vim.fn.expand("%"))
  assert(vim.fn.getline("."):sub(vim.fn.col(".")) == "!!)", vim.inspect(list))
  vim.cmd("silent clast")
  assert(vim.endswith(vim.fn.expand("%"), "tests/risky.hoon") and vim.fn.line(".") == 3, vim.inspect(list))
end)

harness.run()
