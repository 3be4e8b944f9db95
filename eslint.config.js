import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Imports point one way: cli, then dofiles, then the subjects, then the engine. */
const forbid = (message, ...regexes) => ({
  'no-restricted-imports': ['error', { patterns: regexes.map((regex) => ({ regex, message })) }],
  ...forbidDynamic(message, regexes),
})

function forbidDynamic(message, regexes) {
  const selectors = regexes.map((regex) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll('/', '\\u002f')}/]`,
    message,
  }))
  return { 'no-restricted-syntax': ['error', ...selectors] }
}

const ENGINE = 'The engine knows nothing of sites.'
const ABOVE = ['^redopress$', '^builtin:']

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
    files: ['src/**/*.ts'],
    ignores: ['src/commands/**'],
    rules: forbid(
      'Subjects lie below the command line and the do files.',
      '/cli/',
      '/dofiles/',
      '\\./index\\.ts$',
      ...ABOVE,
    ),
  },
  { files: ['src/redo/*.ts'], rules: forbid(ENGINE, '^\\.\\./', ...ABOVE) },
  { files: ['src/redo/*/*.ts'], rules: forbid(ENGINE, '^\\.\\./\\.\\./', ...ABOVE) },
  {
    files: ['dofiles/**/*.ts'],
    rules: forbid('A built-in rule uses only the public interface, so that it can be ejected.', '^(?!redopress$)'),
  },
)
