-- :HoonInstallKernel
local server = require("hoon.server")

local M = {}

local progress_token = "hoon/installKernel"

--- The installation that has not ended yet.
---@type {client: table, id?: integer}?
local running

---@param text string
local function echo(text)
  vim.api.nvim_echo({ { text } }, false, {})
end

--- Shows a download's progress, for which Neovim has no place of its own. Other progress is left to Neovim.
---@param failure? table
---@param params {token: string|integer, value: {message?: string}}
---@param ... any
function M.on_progress(failure, params, ...)
  if params.token ~= progress_token then
    return vim.lsp.handlers["$/progress"](failure, params, ...)
  elseif running and params.value.message then
    echo("hoon: " .. params.value.message)
  end
end

function M.cancel()
  if running then
    server.call(running.client, "cancel_request", running.id)
    running = nil
    echo("hoon: the download was cancelled")
  end
end

---@param version? string by default, what the current buffer needs
function M.install(version)
  if running and not server.call(running.client, "is_stopped") then
    return server.complain("a kernel is being installed; :HoonCancel stops that", vim.log.levels.WARN)
  elseif vim.bo.filetype ~= "hoon" then
    return server.complain("open a .hoon file of the project first")
  end
  local client = server.current_client()
  if not client then
    return
  end
  local request = { client = client }

  ---@param failure? {message: string}
  ---@param result? {title?: string, path?: string, error?: hoon.Failure}
  local function on_answer(failure, result)
    if running ~= request then
      return
    end
    running = nil
    echo("")
    failure = failure or result.error
    if failure then
      server.complain(failure.message)
    else
      server.complain(result.title .. " is installed", vim.log.levels.INFO)
    end
  end

  local argument = { textDocument = { uri = vim.uri_from_bufnr(0) }, version = version }
  local params = { command = "hoon.installKernel", arguments = { argument }, workDoneToken = progress_token }
  local was_sent, id = server.call(client, "request", "workspace/executeCommand", params, on_answer, 0)
  if not was_sent then
    return server.complain("the server has stopped; try :HoonRestart")
  end
  request.id = id
  running = request
end

return M
