import assert from 'node:assert/strict'
import { post } from '../helpers/site.js'
import { bodyOf } from '../reading/converted.js'

/** Posts in `content/`, from their bodies. Each body starts at line 6. */
export const dated = (bodies) =>
  Object.fromEntries(
    Object.entries(bodies).map(([title, body]) => [`content/${title}`, post({ title, date: '2020-01-01', body })]),
  )

/** For each selector, the text of the elements that it matches in a converted post. */
export function assertShown(site, source, expected) {
  const body = bodyOf(site, source)
  for (const [selector, texts] of Object.entries(expected)) {
    const found = [...body.querySelectorAll(selector)].map((element) => element.textContent.trim())
    assert.deepEqual(found, [texts].flat(), `${selector} in ${source}: ${body.innerHTML}`)
  }
}

/** Each is a place, and a pattern for what is said there. */
export function assertProblems(messages, expected) {
  const isSaid = ([place, pattern]) =>
    messages.split('\n').some((line) => line.startsWith(`${place}: `) && pattern.test(line))
  const missing = expected.filter((each) => !isSaid(each)).map(([place]) => place)
  assert.deepEqual(missing, [], `nothing right is said of ${missing.join(', ')}:\n${messages}`)
}

/** The posts that a build converted. */
export const converted = ({ jobs }) => jobs.flatMap((job) => /^build\/(.*)\.converted$/.exec(job)?.[1] ?? []).sort()
