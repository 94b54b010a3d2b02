-- The :Hoon commands.
local evaluation = require("hoon.evaluation")
local selection = require("hoon.selection")
local server = require("hoon.server")
local show = require("hoon.show")

local M = {}

local presenters = {
  ["hoon.evaluate"] = evaluation.show,
  ["hoon.expand"] = show.expansion,
  ["hoon.test"] = require("hoon.tests").show,
}

--- The command that has not been answered yet.
---@type {client: table, id?: integer, note?: hoon.Origin}?
local running

local function cancel_running()
  if running then
    server.call(running.client, "cancel_request", running.id)
    if running.note then
      show.note(running.note, "cancelled", "Comment")
    end
    running = nil
  end
end

function M.cancel()
  cancel_running()
  require("hoon.kernel").cancel()
end

--- Runs one of the server's commands for the current buffer, in place of any that is running, and shows its result.
---@param command "hoon.evaluate"|"hoon.expand"|"hoon.test"
---@param argument table
---@param present? fun(result: table, origin: hoon.Origin) in place of the usual way
function M.run(command, argument, present)
  present = present or presenters[command]
  local client = server.current_client()
  if not client then
    return
  end
  cancel_running()
  local line = argument.range and argument.range["end"].line or vim.fn.line(".") - 1
  local origin = { buffer = vim.api.nvim_get_current_buf(), line = line, tick = vim.b.changedtick, encoding = client.offset_encoding }
  local request = { client = client, note = command == "hoon.evaluate" and origin or nil }

  ---@param failure? {message: string}
  ---@param result? table
  local function on_answer(failure, result)
    if running ~= request then
      return
    end
    running = nil
    if failure then
      show.note(origin, nil)
      server.complain(failure.message)
    elseif vim.api.nvim_buf_is_loaded(origin.buffer) then
      present(result, origin)
    end
  end

  local params = { command = command, arguments = { argument } }
  local was_sent, id = server.call(client, "request", "workspace/executeCommand", params, on_answer, origin.buffer)
  if not was_sent then
    return server.complain("the server has stopped; try :HoonRestart")
  end
  request.id, running = id, request
  if request.note then
    show.note(origin, "evaluating… (:HoonCancel stops it)", "Comment")
  end
end

--- Evaluates with the values that are remembered, and then again if the user gives others.
---@param argument table
---@param wants_values boolean
function M.run_evaluation(argument, wants_values)
  ---@param present? fun(result: table, origin: hoon.Origin)
  local function run(present)
    local remembered = require("hoon.samples").of(vim.uri_from_bufnr(0))
    M.run("hoon.evaluate", vim.tbl_extend("force", argument, { armBindings = remembered, width = vim.o.columns - 1 }), present)
  end
  run(function(result, origin)
    evaluation.show_or_ask(result, origin, wants_values, run)
  end)
end

---@param call hoon.Call
function M.evaluate(call)
  local client = server.current_client()
  if client then
    M.run_evaluation(selection.argument(call, client.offset_encoding), call.bang)
  end
end

---@param call hoon.Call
function M.expand(call)
  local client = server.current_client()
  if client then
    M.run("hoon.expand", selection.argument(call, client.offset_encoding))
  end
end

M.dojo = require("hoon.dojo").open
M.restart = server.restart

---@param call hoon.Call
function M.test(call)
  M.run("hoon.test", { textDocument = { uri = vim.uri_from_bufnr(0) }, arm = vim.trim(call.args) })
end

return M
