// Takes the place of VS Code's native logger, which npm does not ship built. Output channels are files that it writes.

const fs = require("node:fs");
const path = require("node:path");

function ignore() {}

exports.setFlushOn = ignore;

exports.createAsyncRotatingLogger = async (_name, file) => {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  let ending = "\n";
  const write = (message) => fs.appendFileSync(file, message + ending);
  return {
    ...Object.fromEntries(["trace", "debug", "info", "warn", "error", "critical"].map((level) => [level, write])),
    ...Object.fromEntries(["setLevel", "setPattern", "flush", "drop"].map((method) => [method, ignore])),
    clearFormatters: () => (ending = ""),
  };
};
