// Each shell's script. Where no word of ours fits, the shell offers files.

interface Completed {
  readonly name: string
  readonly summary: string
  readonly flags: readonly string[]
  /** What its arguments may be, besides files. */
  readonly choices: readonly string[]
}

export interface Words {
  readonly commands: readonly Completed[]
  /** A command, and also a program of its own. */
  readonly redo: Completed
}

/** Means the same in all three shells, for text with no backslash. */
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`

const bash = ({ commands }: Words): string => `_redopress() {
  local current=\${COMP_WORDS[COMP_CWORD]} name=\${COMP_WORDS[1]} flags= choices=
  if [ "\${1##*/}" = redo ]; then name=redo; elif [ "$COMP_CWORD" = 1 ]; then name=; fi
  case $name in
    '' | help) flags='--help --version' choices='${commands.map(({ name }) => name).join(' ')}' ;;
${commands.map(({ name, flags, choices }) => `    ${name}) flags='${flags.join(' ')}' choices='${choices.join(' ')}' ;;`).join('\n')}
  esac
  case $current in -*) choices=$flags ;; esac
  COMPREPLY=($(compgen -W "$choices" -- "$current"))
}
complete -o default -F _redopress redopress redo
`

const zsh = ({ commands }: Words): string => `#compdef redopress redo
_redopress() {
  local name=$words[2]
  local -a flags choices
  if [[ $service == redo ]]; then name=redo; elif (( CURRENT == 2 )); then name=; fi
  case $name in
    '' | help) flags=(--help --version) choices=(
${commands.map(({ name, summary }) => `      ${quoted(`${name}:${summary}`)}`).join('\n')}
    ) ;;
${commands.map(({ name, flags, choices }) => `    ${name}) flags=(${flags.join(' ')}) choices=(${choices.join(' ')}) ;;`).join('\n')}
  esac
  if [[ $PREFIX == -* ]]; then compadd -a flags; else _describe \${name:-command} choices || _files; fi
}
# It may be evaluated, or lie in $fpath as _redopress.
if [[ $funcstack[1] == _redopress ]]; then _redopress "$@"; else compdef _redopress redopress redo; fi
`

function fish({ commands, redo }: Words): string {
  const linesOf = (start: string, { flags, choices }: Completed): string[] => [
    `${start} ${flags.map((flag) => `-l ${flag.slice(2)}`).join(' ')}\n`,
    ...(choices.length > 0 ? [`${start} -a '${choices.join(' ')}'\n`] : []),
  ]
  return [
    ...commands.flatMap((command) => [
      `complete -c redopress -n __fish_use_subcommand -f -a ${command.name} -d ${quoted(command.summary)}\n`,
      ...linesOf(`complete -c redopress -n '__fish_seen_subcommand_from ${command.name}'`, command),
    ]),
    ...linesOf('complete -c redo', redo),
  ].join('')
}

export const SCRIPTS: ReadonlyMap<string, (words: Words) => string> = new Map(Object.entries({ bash, zsh, fish }))
