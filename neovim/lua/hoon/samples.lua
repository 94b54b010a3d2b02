-- Asks for the values of samples, and remembers them for each arm of a file.
local M = {}

---@class hoon.Sample
---@field name string
---@field type string
---@field given boolean
---@field blamed? boolean

---@alias hoon.ArmBindings table<string, table<string, string>>

--- They are kept in a global whose name is in capitals, which ShaDa saves between sessions.
---@return table<string, hoon.ArmBindings>
local function load()
  local is_valid, files = pcall(vim.json.decode, vim.g.HOON_VALUES or "{}")
  return is_valid and type(files) == "table" and files or {}
end

---@param uri string
---@return hoon.ArmBindings?
function M.of(uri)
  return load()[uri]
end

--- Empty tables are dropped, since JSON could take one for a list.
---@param uri string
---@param arm string
---@param name string
---@param text? string
local function remember(uri, arm, name, text)
  local files = load()
  local arms = files[uri] or {}
  local bindings = arms[arm] or {}
  bindings[name] = text
  arms[arm] = next(bindings) and bindings or nil
  files[uri] = next(arms) and arms or nil
  vim.g.HOON_VALUES = next(files) and vim.json.encode(files) or nil
end

--- The text that was given for each sample of an evaluation's arm.
---@param uri string
---@param result hoon.Evaluation
---@return table<string, string>
function M.given(uri, result)
  return (M.of(uri) or {})[result.arm or ""] or {}
end

--- Before 0.9, vim.ui.input cannot tell an empty answer from Esc.
---@param options {prompt: string, default?: string}
---@param on_answer fun(answer?: string)
local function input(options, on_answer)
  if vim.fn.has("nvim-0.9") == 1 then
    return vim.ui.input(options, on_answer)
  end
  local escape = "\27"
  local was_answered, answer = pcall(vim.fn.input, vim.tbl_extend("force", options, { cancelreturn = escape }))
  on_answer(was_answered and answer ~= escape and answer or nil)
end

--- Asks about some samples in turn, until the user gives up.
---@param uri string
---@param result hoon.Evaluation
---@param samples hoon.Sample[]
---@param on_done fun(is_answered: boolean)
function M.ask(uri, result, samples, on_done)
  local sample = samples[1]
  if not sample then
    return on_done(true)
  end
  local reason = sample.blamed and (sample.given and "That value failed. " or "It failed on the default. ") or ""
  local prompt = ("%sA value for %s=%s: "):format(reason, sample.name, sample.type)
  input({ prompt = prompt, default = M.given(uri, result)[sample.name] }, function(answer)
    if not answer then
      return on_done(false)
    end
    remember(uri, result.arm or "", sample.name, answer:match("%S") and answer or nil)
    M.ask(uri, result, vim.list_slice(samples, 2), on_done)
  end)
end

return M
