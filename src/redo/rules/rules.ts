import { readdirSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import type { DoFunction } from '../interface/job.ts'
import type { Project, RuleFolder } from '../interface/project.ts'
import { errorCode } from '../system/errors.ts'
import { statIfPresent } from '../system/files.ts'
import { ABSENT, type Hash, quickHashOf, uniqueHash } from '../system/hash.ts'
import { installation } from '../system/installation.ts'
import { childOf, folderOf, isBelow, isOutside, type Names } from '../system/names.ts'

/** A folder of targets, and the name under which their rule sees it. */
type Alias = readonly [real: string, shown: string]

export interface Rule {
  /** The do file's name in the project, or a label for a built-in one. */
  readonly name: string
  /** Where it runs, from the base. */
  readonly folder: string
  /** What a `default.SUFFIX.do` matched, else ''. */
  readonly suffix: string
  readonly builtin?: DoFunction
  readonly alias?: Alias
}

/** A folder in which a rule may lie. */
interface Place extends Pick<RuleFolder, 'path' | 'builtins' | 'only'> {
  readonly alias?: Alias
  readonly runsIn: string
  /** Whether a rule here may be named after the target itself. */
  readonly isExact: boolean
}

/** A target's name as its rule sees it. */
export const shownName = ({ alias }: Rule, real: string): string =>
  alias ? alias[1] + real.slice(alias[0].length) : real

/** `$1` and `$2`. */
export function argumentsOf(rule: Rule, real: string, base: string): [target: string, base: string] {
  const name = shownName(rule, real)
  const target = rule.folder === '' ? name : relative(resolve(base, rule.folder), resolve(base, name))
  return [target, target.slice(0, target.length - rule.suffix.length)]
}

/** The stems of the do files that could build a file, most specific first, each with the suffix that it matches. */
function stemsOf(leaf: string): [stem: string, suffix: string][] {
  const stems: [string, string][] = [[leaf, '']]
  for (let dot = leaf.indexOf('.'); dot >= 0; dot = leaf.indexOf('.', dot + 1)) {
    stems.push([`default${leaf.slice(dot)}`, leaf.slice(dot)])
  }
  stems.push(['default', ''])
  return stems
}

const servedFolderOf = ({ scope, subfolder }: RuleFolder): string => (subfolder ? childOf(scope, subfolder) : scope)

/** Finds rules. Asking again at each check is what makes a target depend on the absence of better ones. */
export class Rules {
  readonly #project: Project
  readonly #names: Names
  readonly #listings = new Map<string, Set<string> | undefined>()
  readonly #places = new Map<string, Place[]>()
  /** By folder: the listings on its search path that are not empty. */
  readonly #nearby = new Map<string, (Set<string> | undefined)[]>()
  /** By scope, and then by suffix. */
  readonly #found = new Map<string, Map<string, Rule | undefined>>()
  /** Innermost first. */
  readonly #scopes: string[]
  #scriptsHaveRun = false

  constructor(project: Project, names: Names) {
    this.#project = project
    this.#names = names
    this.#scopes = [...new Set([...project.generated, ...project.ruleFolders.map(servedFolderOf)])].sort(
      (a, b) => b.length - a.length,
    )
  }

  /** Scripts may write do files, so from now on listings are trusted only for generated folders. */
  distrustListings(): void {
    this.#scriptsHaveRun = true
  }

  /** One hash of all that decides the rules of generated targets. */
  survey(): Hash {
    const { generated, ruleFolders } = this.#project
    if (generated.length === 0) return ABSENT
    const paths = new Set(
      [...generated.flatMap((folder) => this.#searchPath(folder)), ...ruleFolders].flatMap(({ path, builtins }) =>
        builtins ? [] : [path],
      ),
    )
    const rules = [...paths].map((path) => [
      path,
      [...(this.#listing(path) ?? [String(uniqueHash())])]
        .filter((file) => !this.#project.skipsRule?.(childOf(path, file)))
        .sort(),
    ])
    return quickHashOf(JSON.stringify([installation.build, generated, rules]))
  }

  /** `visit` hears of each shell rule that was looked for, and of the one that was found. */
  find(name: string, visit?: (candidate: string) => void): Rule | undefined {
    const isGenerated = this.#names.isGenerated(name)
    if (!isGenerated || visit) return this.#search(name, isGenerated, visit)
    // Thousands of generated targets differ only in what no rule looks at: their folder, and their name up to its first
    // dot.
    const slash = name.lastIndexOf('/')
    const scope = this.#scopeOf(name)
    if (scope === undefined || scope.length === slash) return this.#search(name, true)
    const dot = name.indexOf('.', slash)
    const suffix = dot < 0 ? '' : name.slice(dot)
    let found = this.#found.get(scope)
    if (!found) this.#found.set(scope, (found = new Map()))
    return found.get(suffix) ?? found.set(suffix, this.#search(name, true)).get(suffix)
  }

  /** Whether a do file of this very name may lie on its search path. Far quicker than a search. */
  mayHaveOwn(name: string): boolean {
    const folder = folderOf(name)
    let listings = this.#nearby.get(folder)
    if (!listings) {
      const all = this.#placesFor(folder).flatMap(({ path, builtins }) => (builtins ? [] : [this.#listing(path)]))
      this.#nearby.set(folder, (listings = all.filter((files) => files?.size !== 0)))
    }
    const leaf = name.slice(name.lastIndexOf('/') + 1)
    return listings.some((files) => !files || files.has(`${leaf}.do`) || files.has(`${leaf}.do.ts`))
  }

  /** The rule that would be found if the project had none of its own. */
  findBuiltin(name: string): Rule | undefined {
    return this.#search(name, this.#names.isGenerated(name), undefined, true)
  }

  /** The rule that would be found if this one were not there. */
  findBehind(name: string, hider: Rule): Rule | undefined {
    return this.#search(name, this.#names.isGenerated(name), undefined, false, hider.name)
  }

  #search(
    name: string,
    isGenerated: boolean,
    visit?: (candidate: string) => void,
    isBuiltin = false,
    except?: string,
  ): Rule | undefined {
    const stems = stemsOf(name.slice(name.lastIndexOf('/') + 1))
    const trustsListings = !this.#scriptsHaveRun || isGenerated
    for (const place of this.#placesFor(isGenerated ? this.#standIn(folderOf(name)) : folderOf(name))) {
      if (isBuiltin && !place.builtins) continue
      const listing = place.builtins ?? (trustsListings ? this.#listing(place.path) : undefined)
      if (listing?.size === 0 && !visit) continue
      const end = place.only === 'named' ? 1 : stems.length
      for (let i = place.isExact && place.only !== 'default' ? 0 : 1; i < end; i++) {
        const [stem, suffix] = stems[i]
        const file = this.#holds(place, listing, `${stem}.do.ts`) ?? this.#holds(place, listing, `${stem}.do`)
        if (file !== undefined || !place.builtins) visit?.(childOf(place.path, file ?? `${stem}.do`))
        if (file !== undefined && (except === undefined || childOf(place.path, file) !== except)) {
          const { path, runsIn: folder, builtins, alias } = place
          return { name: childOf(path, file), folder, suffix, builtin: builtins?.get(file), alias }
        }
      }
    }
    return undefined
  }

  #holds(place: Place, listing: { has(file: string): boolean } | undefined, file: string): string | undefined {
    if (listing && !listing.has(file)) return undefined
    if (place.builtins) return file
    const name = childOf(place.path, file)
    if (!listing && !statIfPresent(this.#names.pathOf(name))?.isFile()) return undefined
    return this.#project.skipsRule?.(name) ? undefined : file
  }

  /** The do files in a folder; nothing if it can be entered but not listed. */
  #listing(folder: string): Set<string> | undefined {
    if (this.#listings.has(folder)) return this.#listings.get(folder)
    const path = this.#names.pathOf(folder)
    let files: Set<string> | undefined
    try {
      files = new Set(
        readdirSync(path).filter(
          (file) => (file.endsWith('.do') || file.endsWith('.do.ts')) && statIfPresent(`${path}/${file}`)?.isFile(),
        ),
      )
    } catch (error) {
      if (errorCode(error) !== 'EACCES') files = new Set()
    }
    this.#listings.set(folder, files)
    return files
  }

  /** Generated folders hold no rules, so all those below one scope share a search path. */
  #standIn(folder: string): string {
    const scope = this.#scopeOf(`${folder}/`)
    return scope === undefined || scope === folder ? folder : `${scope}/*`
  }

  #scopeOf(name: string): string | undefined {
    const scopes = this.#scopes
    for (let i = 0; i < scopes.length; i++) if (isBelow(name, scopes[i])) return scopes[i]
    return undefined
  }

  #placesFor(folder: string): Place[] {
    let places = this.#places.get(folder)
    if (!places) this.#places.set(folder, (places = this.#searchPath(folder)))
    return places
  }

  #searchPath(start: string): Place[] {
    const { base, isBounded, ruleFolders } = this.#project
    const places: Place[] = []
    const addShared = (scope: string): void => {
      for (const shared of ruleFolders) {
        const isExact = servedFolderOf(shared) === start
        if (shared.scope !== scope || (shared.subfolder && !isExact)) continue
        const alias: Alias | undefined = shared.shownAs === undefined ? undefined : [scope, shared.shownAs]
        places.push({ ...shared, runsIn: '', isExact, alias })
      }
    }
    for (let folder = start; ;) {
      if (!this.#names.isGenerated(`${folder}/`)) {
        places.push({ path: folder, runsIn: folder, isExact: folder === start })
      }
      if (folder !== '') addShared(folder)
      if ((folder === '' && isBounded) || resolve(base, folder) === '/') break
      folder = folder === '' || folder === '..' || folder.endsWith('/..') ? childOf(folder, '..') : folderOf(folder)
    }
    if (!isOutside(start)) addShared('')
    return places
  }
}
