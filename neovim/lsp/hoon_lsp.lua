-- Read by vim.lsp.config, in Neovim 0.11 and later.
return require("hoon.server").default_config()
