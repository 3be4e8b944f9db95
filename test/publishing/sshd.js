// A real sshd on loopback, with keys and settings of its own, that lets in the user who runs the tests.
import { existsSync, mkdirSync } from 'node:fs'
import { createServer } from 'node:net'
import { userInfo } from 'node:os'
import { Project, until } from '../helpers/project.js'

function freePort() {
  const server = createServer()
  return new Promise((done) => server.listen(0, '127.0.0.1', () => done(server.address().port))).finally(() =>
    server.close(),
  )
}

/** `env` makes rsync and Git use it. `restricted(command)` gives the same for a key that may run only that command. */
export async function startSshd() {
  const folder = new Project()
  const { dir } = folder
  const port = await freePort()
  for (const key of ['host', 'user', 'restricted']) {
    await folder.ok(['ssh-keygen', '-q', '-t', 'ed25519', '-N', '', '-f', key])
  }
  const client = (
    key,
  ) => `HostName 127.0.0.1\nPort ${port}\nIdentityFile ${dir}/${key}\nIdentitiesOnly yes\nIdentityAgent none\nBatchMode yes
KexAlgorithms curve25519-sha256\nUserKnownHostsFile ${dir}/known_hosts\nGlobalKnownHostsFile /dev/null\n`
  folder.write({
    sshd_config: `ListenAddress 127.0.0.1:${port}\nHostKey ${dir}/host\nPidFile none\nAuthorizedKeysFile ${dir}/authorized_keys
StrictModes no\nUsePAM no\nPasswordAuthentication no\nPermitRootLogin prohibit-password\nPermitUserRC no\nSetEnv HOME=${dir} PATH=/usr/bin:/bin\n`,
    authorized_keys: folder.read('user.pub'),
    known_hosts: `[127.0.0.1]:${port} ${folder.read('host.pub')}`,
    'user.config': client('user'),
    'restricted.config': client('restricted'),
  })
  // As root, sshd needs this folder, which its service would make.
  if (process.getuid() === 0 && !existsSync('/run/sshd')) mkdirSync('/run/sshd', { recursive: true, mode: 0o755 })
  const { child, output } = folder.start(['/usr/sbin/sshd', '-D', '-e', '-f', `${dir}/sshd_config`])
  await until(() => output.stderr.includes('Server listening') || child.exitCode !== null)
  if (child.exitCode !== null) throw new Error(`sshd did not start: ${output.stderr}`)
  const envFor = (key) => ({ RSYNC_RSH: `ssh -F ${dir}/${key}.config`, GIT_SSH_COMMAND: `ssh -F ${dir}/${key}.config` })
  return {
    host: `${userInfo().username}@127.0.0.1`,
    env: envFor('user'),
    restricted(command) {
      folder.write({
        authorized_keys: `${folder.read('user.pub')}command="${command}",restrict ${folder.read('restricted.pub')}`,
      })
      return envFor('restricted')
    },
    stop: () => child.kill(),
  }
}
