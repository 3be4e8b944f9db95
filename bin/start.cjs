// The commands are not built, so that even a package which was packed without a build has them, and can say so.
const LAUNCHER = `${__dirname}/../dist/launcher.cjs`

module.exports = function start(command) {
  if (require('node:fs').existsSync(LAUNCHER)) return require(LAUNCHER).load('main.cjs').main(command)
  console.error(
    `${command}: this copy of redopress was packed or installed without its build, as --ignore-scripts does; ` +
      'in a clone run "npm ci && npm run build && npm pack", and install that package',
  )
  process.exitCode = 1
}
