-- :checkhealth hoon
local server = require("hoon.server")

local M = {}

---@param kind "start"|"ok"|"info"|"warn"|"error"
---@param ... string|string[] the message, and then any advice
local function report(kind, ...)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(...)
end

local function check_program()
  local missing, cmd = server.why_missing(), server.config().cmd
  if missing then
    return report("error", missing)
  elseif type(cmd) ~= "table" then
    return report("info", "cmd is a function, so it was not tried")
  end
  local version = vim.trim(vim.fn.system({ cmd[1], "version" }))
  if vim.v.shell_error == 0 and vim.startswith(version, "hoon-lsp ") then
    report("ok", ("%s at %s"):format(version, vim.fn.exepath(cmd[1])))
  else
    report("error", ("%s is not hoon-lsp; it said: %s"):format(cmd[1], version))
  end
end

---@param client table
local function check_kernel(client)
  local root = client.config.root_dir or "files outside a project"
  local buffer = next(client.attached_buffers or {})
  local params = buffer and { textDocument = { uri = vim.uri_from_bufnr(buffer) } } or vim.empty_dict()
  local answer = server.call(client, "request_sync", "hoon/kernel", params, 5000, buffer)
  local kernel = answer and answer.result
  if not kernel then
    report("error", root .. ": the server does not answer", { "Run :HoonRestart in a Hoon buffer" })
  elseif kernel.builtin then
    local own = kernel.nockApp and "your hoon-138.hoon" or "a pier, after `|mount %base` in its Dojo"
    local advice = { "Point the `kernel` setting at " .. own }
    if kernel.installable then
      table.insert(advice, 1, "Run :HoonInstallKernel in a Hoon buffer, which downloads " .. kernel.installable.title)
    end
    report("warn", ("%s: the built-in library, so code is only partly checked (%s)"):format(root, kernel.why), advice)
  else
    report("ok", ("%s: %s (%s)"):format(root, kernel.name, kernel.why))
  end
end

function M.check()
  report("start", "Server")
  check_program()
  report("info", "log: " .. (server.is_native and vim.lsp.log.get_filename() or vim.lsp.get_log_path()))
  report("start", "Kernel")
  local clients = server.clients()
  if #clients == 0 then
    report("info", "no server is running; one starts when a .hoon file is opened")
  end
  for _, client in ipairs(clients) do
    check_kernel(client)
  end
end

return M
