if vim.g.loaded_hoon then
  return
end
vim.g.loaded_hoon = true

require("hoon.server").enable()

---@return string[]
local function versions()
  return { "408", "409", "410", "411", "nockapp" }
end

---@param call hoon.Call
local function install_kernel(call)
  require("hoon.kernel").install(call.args ~= "" and vim.trim(call.args) or nil)
end

vim.api.nvim_create_user_command("HoonInstallKernel", install_kernel, {
  nargs = "?",
  complete = versions,
  desc = "Download the kernel that this project needs, or the version named",
})
