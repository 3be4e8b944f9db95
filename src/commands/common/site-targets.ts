// What `redo` builds in every site, for help and completions.
export const SITE_TARGETS: ReadonlyMap<string, [summary: string, details: string]> = new Map([
  [
    'all',
    [
      'Brings public/ up to date.',
      'It builds only what a change affects, and a failure leaves public/ as it was.\n"redo" alone and "redopress build" do the same.',
    ],
  ],
  [
    'deploy',
    [
      'Builds the site, then sends it to the "deploy" setting.',
      'That is a folder, or user@host:path for rsync. Only files whose bytes differ are sent, and only\n' +
        'files that redopress put there are removed. To run a step afterwards, add it to the end of deploy.do.',
    ],
  ],
  [
    'dry-run',
    ['Lists what a deploy would send and remove.', 'It builds the site, and changes nothing at the destination.'],
  ],
  [
    'preview',
    [
      'Builds the site with its drafts, in preview/.',
      'Scheduled posts are there too. "redopress serve" shows it, and builds it again as you write.',
    ],
  ],
  [
    'check',
    [
      'Finds broken links, anchors and images.',
      'It names the file and line of each, and exits with 1 if there is any. An image without alt text gets a warning.\n' +
        'It uses no network, and leaves public/ as it is.',
    ],
  ],
  ['clean', ['Removes what was generated.', 'A file that redopress did not write stays, even in public/.']],
])

export function helpForTarget(name: string): string | undefined {
  const about = SITE_TARGETS.get(name)
  return about && `usage: redo [FLAGS] ${name}\n\n${about.join('\n')}\n\nFor the flags, see "redo --help".\n`
}
