import { key, keys } from '../../model/keys.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Problem } from '../../redo/system/errors.ts'
import type { Route } from '../claims/keys.ts'

export const ORIGINS = `${PUBLIC.site}/origins`

export const ORIGIN_KEYS = { routes: key<Route[]>('routes'), from: keys<string>('from:') }

export const CHECK_KEYS = {
  pages: key<number>('pages'),
  errors: key<Problem[]>('errors'),
  warnings: key<Problem[]>('warnings'),
}
