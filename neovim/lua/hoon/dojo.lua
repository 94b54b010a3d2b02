-- Runs a Dojo for each desk in a terminal buffer, and types in it.
local selection = require("hoon.selection")
local server = require("hoon.server")

local M = {}

--- CTRL-E and CTRL-U, which clear a half-typed line. CTRL-Y brings it back.
local clear_line = "\5\21"

--- By command line, so that a change of kernel gives a new Dojo and leaves the old one its state.
---@type table<string, {buffer: integer, job: integer}>
local dojos = {}

--- The command line and the desk of the current buffer's Dojo.
---@return string[]?, string?
local function command_line()
  local client = server.current_client()
  if not client then
    return nil
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) } }
  local answer = server.call(client, "request_sync", "hoon/dojo", params, 10000, 0) or {}
  if not answer.result then
    return server.complain(answer.err and answer.err.message or "the server did not answer; try :HoonRestart")
  end
  local cmd = server.config().cmd
  -- The job starts in the desk, where a relative path would mean something else.
  local program = vim.fn.fnamemodify(vim.fn.exepath(type(cmd) == "table" and cmd[1] or "hoon-lsp"), ":p")
  return { program, unpack(answer.result.arguments) }, answer.result.desk
end

---@param modifiers string such as "vertical"
local function split(modifiers)
  vim.cmd(modifiers == "" and ("botright %dsplit"):format(math.ceil(vim.o.lines / 3)) or modifiers .. " split")
end

--- Starts a Dojo in the current window.
---@param key string
---@param cmd string[]
---@param desk string
local function start(key, cmd, desk)
  local buffer = vim.api.nvim_create_buf(true, false)
  vim.api.nvim_win_set_buf(0, buffer)
  local options = { cwd = desk, term = server.is_native or nil }
  ---@param status integer
  function options.on_exit(_, status)
    dojos[key] = nil
    -- After a failure the buffer stays, since it says why.
    if status == 0 and vim.api.nvim_buf_is_valid(buffer) then
      vim.api.nvim_buf_delete(buffer, { force = true })
    end
  end
  dojos[key] = { buffer = buffer, job = (server.is_native and vim.fn.jobstart or vim.fn.termopen)(cmd, options) }
  vim.b.term_title = "Dojo: " .. vim.fn.fnamemodify(desk, ":t")
  vim.bo.bufhidden = "hide"
  vim.cmd("setlocal nonumber norelativenumber signcolumn=no statusline=%{b:term_title}")
end

--- Goes to the Dojo's window, and types some text there.
---@param text string
---@param modifiers string
---@return boolean is_open
local function type_in_dojo(text, modifiers)
  local cmd, desk = command_line()
  if not cmd then
    return false
  end
  -- The line editor would act on a tab, or on any other control character.
  text = text:gsub("[%z\1-\9\11-\31\127]", " ")
  local key = table.concat(cmd, "\0")
  local dojo = dojos[key]
  if not dojo or not vim.api.nvim_buf_is_loaded(dojo.buffer) then
    split(modifiers)
    start(key, vim.list_extend(cmd, { "--type=" .. text }), desk)
  else
    if vim.fn.win_gotoid(vim.fn.bufwinid(dojo.buffer)) == 0 then
      split(modifiers)
      vim.api.nvim_win_set_buf(0, dojo.buffer)
    end
    vim.api.nvim_chan_send(dojo.job, text == "" and "" or clear_line .. text)
  end
  -- A terminal follows its output only while its cursor is on the last line.
  vim.api.nvim_win_set_cursor(0, { vim.fn.line("$"), 0 })
  return true
end

--- With a range or an argument this enters that, and the cursor stays in the code.
---@param call hoon.Call
function M.open(call)
  local window = vim.api.nvim_get_current_win()
  local code = call.range > 0 and call.args == "" and selection.text(call) or call.args
  if not type_in_dojo(code:match("%S") and code:gsub("%s+$", "") .. "\n" or "", call.mods) then
    return
  elseif call.range > 0 or call.args ~= "" then
    vim.api.nvim_set_current_win(window)
  else
    vim.cmd("startinsert")
  end
end

--- Does what a lens says. The file is saved first, since the Dojo reads the disk.
---@param text string
function M.run_lens(text)
  vim.cmd("silent update")
  if type_in_dojo(text, "") then
    vim.cmd("startinsert")
  end
end

return M
