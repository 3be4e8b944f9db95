import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build } from 'esbuild'
import { ROOT } from '../helpers/project.js'

const { outputFiles } = await build({
  entryPoints: [`${ROOT}/src/model/settings/words.ts`],
  format: 'esm',
  write: false,
})
const { directionOf, wordsIn } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)

test('every translation has every word, in its place', () => {
  for (const language of [
    'ar',
    'de',
    'es',
    'fa',
    'fr',
    'he',
    'it',
    'ja',
    'ko',
    'nl',
    'pl',
    'pt-BR',
    'ru',
    'zh',
    'zh-TW',
  ]) {
    const words = wordsIn(language)
    assert.deepEqual(
      Object.keys(words).filter((name) => !words[name]),
      [],
      language,
    )
    assert.match(words.noSearch, /JavaScript/, language)
    assert.notEqual(words.notFound, wordsIn('en').notFound, language)
  }
  assert.notEqual(wordsIn('zh-TW').search, wordsIn('zh-CN').search)
  assert.deepEqual(wordsIn('tlh'), wordsIn('en'))
})

test('the direction follows the script', () => {
  for (const language of ['ar', 'ar-EG', 'he', 'fa', 'ur', 'az-Arab']) {
    assert.equal(directionOf(language), 'rtl', language)
  }
  for (const language of ['en', 'arn', 'ug-Latn', 'az']) assert.equal(directionOf(language), 'ltr', language)
})
