if vim.g.loaded_hoon then
  return
end
vim.g.loaded_hoon = true

require("hoon.server").enable()
