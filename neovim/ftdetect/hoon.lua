-- Neovim knows this file type itself only from 0.10 on.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.hoon", command = "setfiletype hoon" })
