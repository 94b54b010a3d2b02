import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({ ignores: ["out"] }, js.configs.recommended, {
  files: ["**/*.ts"],
  extends: [typescript.configs.strictTypeChecked],
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
}, {
  files: ["src/*.ts"],
  ignores: ["src/messages.ts"],
  rules: {
    "no-restricted-syntax": ["error", {
      selector: "MemberExpression[property.name=/^(show(Information|Warning|Error)Message|appendOutput)$/]",
      message: "Go through messages.ts, which keeps a workspace's text from becoming a link or a terminal's command.",
    }],
  },
});
