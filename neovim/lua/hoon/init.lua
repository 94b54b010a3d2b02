local M = {}

---@class hoon.Settings
---@field kernel? string an installed version, a pier, a sys folder, an Urbit checkout, a hoon-138.hoon, or "builtin"
---@field paths? string[] more desks in which to look for imports
---@field checkClosedFiles? boolean
---@field evaluateOnHover? boolean
---@field evaluationTimeout? number seconds

---@class hoon.Options
---@field cmd? string[] the server's command line
---@field settings? hoon.Settings
---@field lenses? boolean whether code lenses are shown; they are by default
---@field on_attach? fun(client: table, buffer: integer)

--- Changes the defaults. The plugin works without this call.
---@param options? hoon.Options
function M.setup(options)
  options = options or {}
  require("hoon.lenses").is_wanted = options.lenses ~= false
  require("hoon.server").configure({
    cmd = options.cmd,
    on_attach = options.on_attach,
    settings = options.settings and { hoon = options.settings },
  })
end

return M
