// Stands in for `import.meta.url` in satteri's bundle, so that it looks for its binary where it is installed.
declare const __installation: { folder: string }

function locate(): string {
  const entry = process.getBuiltinModule('node:module').createRequire(`${__installation.folder}/`).resolve('satteri')
  return new URL('../index.js', process.getBuiltinModule('node:url').pathToFileURL(entry)).href
}

export const __satteriUrl: string = /* @__PURE__ */ locate()
