import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  {ignores: ["dist", "out", "docs/.vitepress/{cache,dist}", "notebooks/.observable"]},
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {globals: {...globals.browser, ...globals.node}}
  },
  ...typescript.configs.recommended.map((config) => ({...config, files: ["**/*.{ts,tsx}"]})),
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", {fixStyle: "inline-type-imports"}],
      "@typescript-eslint/explicit-function-return-type": ["error", {allowExpressions: true}],
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/no-unused-vars": ["error", {ignoreRestSiblings: true}]
    }
  },
  {
    files: ["src/{d3,labels,legend,metrics,render,worker}/**/*.ts"],
    rules: {"no-restricted-imports": ["error", {patterns: ["@observablehq/plot", "../plot/*"]}]}
  },
  {
    files: ["src/core/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {paths: ["d3", "@observablehq/plot"], patterns: [{regex: "/(d3|legend|metrics|plot|render|worker)/"}]}
      ]
    }
  }
];
