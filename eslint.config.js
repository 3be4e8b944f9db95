import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { oneWay } from './eslint.imports.js'

export default typescript.config(
  { ignores: ['dist', 'dist.*', 'build', 'public', 'preview'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { curly: ['error', 'multi-line'], eqeqeq: 'error', 'prefer-const': 'error' },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // It is the way to load a module late without waiting.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**/*.ts', 'dofiles/**/*.ts'],
    plugins: { layers: { rules: { 'one-way': oneWay } } },
    rules: {
      'layers/one-way': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[typeArguments][callee.property.name=/^(get|value)$/]',
          message: "Read a table through a typed key, declared beside the table's writer.",
        },
      ],
    },
  },
)
