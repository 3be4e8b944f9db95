import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { Project } from '../helpers/project.js'
import { CONFIG, Site } from '../helpers/site.js'

test('init makes the branch main, unless the user has chosen another', async () => {
  const home = new Site({ chosen: '[init]\ndefaultBranch = trunk\n' })
  await home.ok(['redopress', 'init', 'a'])
  await home.ok(['redopress', 'init', 'b'], { env: { GIT_CONFIG_GLOBAL: home.path('chosen') } })
  assert.equal(await home.git('-C', 'a', 'branch', '--show-current'), 'main')
  assert.equal(await home.git('-C', 'b', 'branch', '--show-current'), 'trunk')
})

test('redopress build builds, and a deploy with nowhere to go says so', async () => {
  const site = new Site({ 'site.yaml': CONFIG, 'content/a.md': '# A\n' })
  assert.doesNotMatch((await site.ok(['redopress', 'build', '-j1'], { cwd: 'content' })).stderr, /sent/)
  assert.deepEqual(site.texts('posts/a.html', 'h1'), ['A'])
  assert.equal((await site.run(['redopress', 'build', 'check'])).status, 2)
  assert.match((await site.ok(['redo', 'deploy'])).stderr, /nothing was sent, as there is no "deploy" setting/)
})

test("redo names the command that was meant, unless the site has such a rule, and has each target's help", async () => {
  const site = new Site({ 'site.yaml': CONFIG, 'build/x': '', 'dofiles/publish.do': 'echo own >&2' })
  for (const args of [['serve', '--open'], ['new', 'A title'], ['build']]) {
    const { status, stderr } = await site.run(['redo', ...args])
    assert.deepEqual([status, stderr], [2, `redo: no rule to make ${args[0]}; did you mean "redopress ${args[0]}"?\n`])
  }
  assert.match((await site.ok(['redo', 'publish'])).stderr, /^own$/m)
  assert.match((await site.ok(['redo', 'check', '--help'])).stdout, /^usage: redo \[FLAGS\] check\n\nFinds broken/)
  assert.match((await site.ok(['redopress', 'help', 'deploy'])).stdout, /^usage: redo \[FLAGS\] deploy\n/)
  assert.match((await new Project().ok(['redo', 'check', '--help'])).stdout, /^usage: redo \[FLAGS\] \[TARGET/)
})

/** Each prints what its shell offers for the line in $LINE. zsh completes only in a terminal, so there the offers are caught. */
const OFFERS = {
  bash: `eval "$(redopress completions bash)"
    read -ra COMP_WORDS <<<"$LINE"; [[ $LINE == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _redopress "$COMP_WORDS"; printf '%s\\n' "\${COMPREPLY[@]}"`,
  zsh: `compdef() { :; }; _describe() { print -l -- \${(M)\${\${(P)2}%%:*}:#$PREFIX*}; }; compadd() { _describe "$@"; }
    eval "$(redopress completions zsh)"
    words=("\${(@s: :)LINE}"); CURRENT=$#words PREFIX=$words[-1] service=$words[1]; _redopress`,
  fish: 'redopress completions fish | source; complete -C "$LINE" | cut -f1',
}

for (const [shell, script] of Object.entries(OFFERS)) {
  const skip = spawnSync(shell, ['-c', 'true']).status !== 0 && `${shell} is not installed`
  test(`${shell} completes every command, their flags and a site's targets`, { skip }, async () => {
    const home = new Project()
    const offers = async (LINE) =>
      (await home.ok([shell, '-c', script], { env: { LINE } })).stdout.trim().split('\n').sort()
    const [listed] = (await home.ok(['redopress', '--help'])).stdout.split('In a site')
    assert.deepEqual(await offers('redopress '), listed.match(/(?<=^ {2})\S+/gm).sort())
    assert.deepEqual(await offers('redopress hook --'), ['--branch', '--help', '--run', '--to'])
    assert.deepEqual(await offers('redo dep'), ['deploy'])
  })
}
