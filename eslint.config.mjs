import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importDirection } from "./scripts/import-direction.mjs";

const TESTS = ["**/*.test.{ts,tsx}", "e2e/**", "interop/**"];

export default defineConfig(
  globalIgnores([".next", "dist", "data", "test-results", "lib/db/generated", "next-env.d.ts", "**/.venv"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { sentrylens: { rules: { "import-direction": importDirection } } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_$", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    // The examples' types come with their own packages, so `npm run test:interop` checks those.
    ignores: [...TESTS, "examples/**"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "sentrylens/import-direction": "error",
      "@typescript-eslint/require-await": "off",
      "@typescript-eslint/prefer-promise-reject-errors": ["error", { allowThrowingUnknown: true }],
    },
  },
  {
    files: ["{app,components,jobs,lib}/**"],
    ignores: ["lib/settings.ts", ...TESTS],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: "Read settings through lib/settings.ts." },
      ],
    },
  },
  { files: ["{app,components}/**"], extends: [reactHooks.configs.flat.recommended, next.configs.recommended] },
);
