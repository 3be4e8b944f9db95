// The `asset` filter. A file is read only once a template asks for it.
import type { Page } from 'redopress'

export const filters = {
  asset(this: Page, name: unknown): Promise<string> {
    return import('./link.ts').then(({ linkToAsset }) => linkToAsset(this, name))
  },
}
