// The ways in which a site adds outputs of its own, each made from a number.
export const OWN_OUTPUTS = {
  'dofiles/output/llms.txt.do': (n) =>
    `redo-ifchange "$REDOPRESS_POSTS"\necho ${n}; grep -o '"title":"[^"]*"' "$REDOPRESS_POSTS" || true\n`,
  'dofiles/output/api/posts.json.do.ts': (n) =>
    `import { posts } from 'redopress'\nexport default async (job) => JSON.stringify([${n}, (await posts(job)).map(({ title, url, tags }) => [title, url, tags])])\n`,
  'content/CNAME.do': (n) => `echo blog${n}.example.org\n`,
  'dofiles/default.plain.txt.do': (n) => `redo-ifchange "$2.converted"\necho ${n}; grep '^title' "$2.converted"\n`,
  'dofiles/site/x.claims.do': (n) => `echo '/claimed/${n}.txt: "data.txt"'\n`,
  'templates/post.green.liquid.do': (n) => `echo 'green ${n} {{ post.title }} {{ content }}'\n`,
  'features/x/static/x.css': (n) => `i { order: ${n} }`,
  'features/x/dofiles/output/feature.txt.do': (n) => `echo feature ${n}\n`,
  // It fails at one value of the data, after other outputs may have been written.
  'dofiles/output/default.txt.do.ts': (n) =>
    `import { site } from 'redopress'\nexport default async (job) => {\n  if (${n} > 0 && (await job.read('data.txt')) === 'data 2') throw new Error('on purpose')\n  return '${n}' + (await job.read(await site.originOf(job)))\n}\n`,
}
