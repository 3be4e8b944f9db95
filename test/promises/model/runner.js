// Runs the real `redo` command again and again in one process, as `redopress serve` does.
// A warm run takes a tenth of the time, which is what makes ten thousand steps possible.
import { fork } from 'node:child_process'
import { writeSync } from 'node:fs'
import { createRequire } from 'node:module'

const END = '\0status '

export class Runner {
  #child
  #env

  constructor(env) {
    this.#env = env
  }

  run(cwd, args, env) {
    const child = (this.#child ??= fork(import.meta.filename, ['--serve'], {
      env: this.#env,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    }))
    return new Promise((done, fail) => {
      let stderr = ''
      const onClose = () => fail(new Error(`redo died:\n${stderr}`))
      child
        .once('close', onClose)
        .stderr.setEncoding('utf8')
        .on('data', function onData(text) {
          const [messages, status] = (stderr += text).split(END)
          if (!status?.endsWith('\n')) return
          child.off('close', onClose).stderr.off('data', onData)
          done({ status: Number(status), stderr: messages })
        })
      child.send({ cwd, args, env })
    })
  }

  /** Needed after a module changes, since Node never loads one twice. */
  stop() {
    if (this.#child?.connected) this.#child.disconnect()
    this.#child = undefined
  }
}

if (process.argv[2] === '--serve') {
  const { main } = createRequire(import.meta.url)('../../../dist/launcher.cjs').load('main.cjs')
  // The command ends its process when it is done, which this one has to outlive.
  const { exit } = process
  process.exit = () => undefined
  process.on('disconnect', () => exit(0))
  process.on('message', async ({ cwd, args, env }) => {
    process.chdir(cwd)
    Object.assign(process.env, env)
    process.argv.splice(2, Infinity, ...args)
    await main('redo')
    writeSync(2, `${END}${process.exitCode}\n`)
  })
}
