// Stands in for `import.meta.url` in satteri's bundle, so that it looks for its binary where it is installed.
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

declare const __installation: { importsFrom: string }

function locate(): string {
  const { resolve } = createRequire(`${__installation.importsFrom}/`)
  // Resolving through a package's `exports` takes as long as loading the binary.
  const usual = (process.versions.pnp ? [] : resolve.paths('satteri'))
    ?.map((folder) => `${folder}/satteri/index.js`)
    .find(existsSync)
  return usual
    ? pathToFileURL(realpathSync.native(usual)).href
    : new URL('../index.js', pathToFileURL(resolve('satteri'))).href
}

export const __satteriUrl: string = /* @__PURE__ */ locate()
