-- Starts the server and talks to it. All that differs between versions of Neovim's LSP client is here.
local M = {}

local name = "hoon_lsp"

--- Whether vim.lsp.config and vim.lsp.enable exist.
M.is_native = vim.fn.has("nvim-0.11") == 1

--- What setup() changed, where vim.lsp.config cannot hold it.
local overrides = {}

--- Before 0.11, the ids of the clients that were started, by root folder.
---@type table<string, integer>
local started = {}

---@param message string
---@param level? integer
function M.complain(message, level)
  vim.notify("hoon: " .. message, level or vim.log.levels.ERROR)
end

--- In a release archive, the server lies beside the plugin's folder.
---@return string
local function default_program()
  local this_file = debug.getinfo(1, "S").source:sub(2)
  local beside = vim.fn.fnamemodify(this_file, ":p:h:h:h:h") .. (vim.fn.has("win32") == 1 and "/hoon-lsp.exe" or "/hoon-lsp")
  return vim.fn.executable(beside) == 1 and beside or "hoon-lsp"
end

---@param status integer
---@param signal integer
local function on_exit(status, signal)
  -- Status 1 and SIGTERM are how a server ends when Neovim stops it by force.
  if status > 1 or (signal ~= 0 and signal ~= 15) then
    vim.schedule(function()
      M.complain("the server has crashed. :HoonRestart starts it again, and :checkhealth hoon names its log")
    end)
  end
end

--- Shows the result of a code lens or a code action as the :Hoon commands do, in place of the server's message.
---@param command {command: string, arguments: table[]}
local function run_lens(command)
  require("hoon.commands").run(command.command, vim.tbl_extend("force", command.arguments[1], { show = false }))
end

---@param command {arguments: table[]}
local function run_evaluation(command)
  require("hoon.commands").run_evaluation(vim.tbl_extend("force", command.arguments[1], { show = false }), false)
end

---@param command {arguments: {text: string}[]}
local function run_in_dojo(command)
  require("hoon.dojo").run_lens(command.arguments[1].text)
end

---@param command {arguments: {version: string}[]}
local function run_install(command)
  require("hoon.kernel").install(command.arguments[1].version)
end

---@param ... any
local function on_progress(...)
  return require("hoon.kernel").on_progress(...)
end

---@param path string
---@param markers string[]
---@return string?
local function find_root(path, markers)
  for _, marker in ipairs(markers) do
    local folder, below = vim.fn.fnamemodify(path, ":p:h"), nil
    while folder ~= below do
      if vim.loop.fs_stat(folder .. "/" .. marker) then
        return folder
      end
      folder, below = vim.fn.fnamemodify(folder, ":h"), folder
    end
  end
end

--- For vim.lsp.enable, which reuses the client that has the same root.
---@param buffer integer
---@param start fun(root?: string)
local function choose_root(buffer, start)
  local host = require("hoon.visitor").host(buffer)
  if host then
    return start(host.config.root_dir)
  end
  start(find_root(vim.api.nvim_buf_get_name(buffer), M.config().root_markers))
end

---@return table
function M.default_config()
  return {
    name = name,
    cmd = { default_program() },
    filetypes = { "hoon" },
    -- The repository comes first, since a desk may import from the desks beside it.
    root_markers = { ".git", "hoon.toml", "sys.kelvin", "desk.bill" },
    root_dir = M.is_native and choose_root or nil,
    on_exit = on_exit,
    init_options = { opensDojo = true },
    commands = {
      ["hoon.evaluate"] = run_evaluation,
      ["hoon.expand"] = run_lens,
      ["hoon.test"] = run_lens,
      ["hoon.installKernel"] = run_install,
      ["hoon.typeInDojo"] = run_in_dojo,
    },
    handlers = { ["$/progress"] = on_progress },
  }
end

---@return table
function M.config()
  return M.is_native and vim.lsp.config[name] or vim.tbl_extend("force", M.default_config(), overrides)
end

---@param changes table
function M.configure(changes)
  if M.is_native then
    vim.lsp.config(name, changes)
  else
    overrides = vim.tbl_extend("force", overrides, changes)
  end
end

--- Says what to do if the server cannot be run.
---@return string?
function M.why_missing()
  local cmd = M.config().cmd
  if type(cmd) == "table" and vim.fn.executable(cmd[1]) == 0 then
    return ("cannot run %s. Put hoon-lsp on your PATH or set cmd; see :help hoon-install"):format(cmd[1])
  end
end

--- Does what vim.lsp.enable does in later versions.
---@param buffer integer
local function attach(buffer)
  local host = require("hoon.visitor").host(buffer)
  if host then
    return vim.lsp.buf_attach_client(buffer, host.id)
  end
  local config = M.config()
  config.root_dir = find_root(vim.api.nvim_buf_get_name(buffer), config.root_markers)
  -- These versions do not send the settings of their own accord.
  config.init_options = vim.tbl_extend("force", config.init_options, config.settings or {})
  local on_attach = config.on_attach
  ---@param client table
  ---@param attached integer
  function config.on_attach(client, attached)
    require("hoon.lenses").attach(attached)
    return on_attach and on_attach(client, attached)
  end
  local root = config.root_dir or ""
  local client = started[root] and vim.lsp.get_client_by_id(started[root])
  if not client or client.is_stopped() then
    started[root] = vim.lsp.start_client(config)
  end
  if started[root] then
    vim.lsp.buf_attach_client(buffer, started[root])
  end
end

function M.enable()
  local has_warned = false
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("hoon", {}),
    pattern = "hoon",
    callback = function(event)
      if vim.bo[event.buf].buftype ~= "" then
        return
      end
      local missing = M.why_missing()
      if missing and not has_warned then
        has_warned = true
        M.complain(missing, vim.log.levels.WARN)
      elseif not missing and not M.is_native then
        attach(event.buf)
      end
    end,
  })
  if M.is_native then
    vim.api.nvim_create_autocmd("LspAttach", {
      group = "hoon",
      callback = function(event)
        if vim.lsp.get_client_by_id(event.data.client_id).name == name then
          require("hoon.lenses").attach(event.buf)
        end
      end,
    })
    vim.lsp.enable(name)
  end
end

--- The running clients of a buffer, or all of them.
---@param buffer? integer
---@return table[]
function M.clients(buffer)
  return vim.tbl_filter(function(client)
    return client.name == name and (not buffer or vim.lsp.buf_is_attached(buffer, client.id))
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

--- The current buffer's client. A command may come just after the file was opened, so it waits a little.
---@return table?
function M.current_client()
  local missing, buffer = M.why_missing(), vim.api.nvim_get_current_buf()
  vim.wait(missing and 0 or 2000, function()
    return #M.clients(buffer) > 0
  end, 10)
  local client = M.clients(buffer)[1]
  if not client then
    M.complain(missing or "the server is not running for this buffer; try :HoonRestart or :checkhealth hoon")
  end
  return client
end

--- Calls a client's method, which takes self only from 0.11 on.
---@param client table
---@param method string
---@param ... any
---@return any ...
function M.call(client, method, ...)
  if M.is_native then
    return client[method](client, ...)
  end
  return client[method](...)
end

function M.restart()
  local missing = M.why_missing()
  if missing then
    return M.complain(missing)
  end
  for _, client in ipairs(M.clients()) do
    M.call(client, "stop", true)
  end
  vim.wait(2000, function()
    return #M.clients() == 0
  end, 10)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "hoon" then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd(("doautocmd <nomodeline> %s FileType hoon"):format(M.is_native and "nvim.lsp.enable" or "hoon"))
      end)
    end
  end
end

return M
