// The files that an asset may be made of. A path counts from a layer's folder, and the first layer that has it wins.
// Compilers find and read files only through this, so the job depends on all that decided the result.
import { existsSync, realpathSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { BuildError, type Job, layers, readText } from 'redopress'

/** These hold nothing that a site withholds. */
const OPEN_FOLDERS = ['assets', 'static', 'data']

export const OUT_OF_BOUNDS = 'lies outside assets/, static/, data/ and the installed packages; move it to assets/'

export const isInPackage = (path: string): boolean => /(?:^|\/)node_modules\//.test(path)
export const isInBounds = (path: string): boolean => OPEN_FOLDERS.includes(path.split('/')[0]) || isInPackage(path)

export const packageNameIn = (specifier: string): string | undefined =>
  /^(?:@[\w-][\w.-]*\/)?[\w-][\w.-]*(?=\/|$)/.exec(specifier)?.[0]

export class AssetFiles {
  readonly job: Job
  /** What was read as text, by file. */
  readonly texts = new Map<string, string>()
  readonly #layers: readonly string[]
  #generated: readonly string[] | undefined

  private constructor(job: Job, folders: readonly string[]) {
    this.job = job
    this.#layers = folders
  }

  static async open(job: Job): Promise<AssetFiles> {
    return new AssetFiles(job, await layers(job))
  }

  absolute(file: string): string {
    return posix.resolve(this.job.folder, file)
  }

  /** Gives the file, from the site's root. The path of a package's file is that already. */
  find(path: string): string | undefined {
    if (!isInBounds(path)) return undefined
    const files = this.#layers.map((layer) => posix.join(layer, path))
    return (OPEN_FOLDERS.includes(path.split('/')[0]) ? files : [path]).find((file) => this.#isFile(file, path))
  }

  /** The real folder of the package that a file gets by this name, as Node would look for it. */
  packageFolder(name: string, importer: string): string | undefined {
    for (const start of [posix.dirname(this.absolute(importer)), this.job.folder]) {
      for (let folder = start, last = ''; folder !== last; last = folder, folder = posix.dirname(folder)) {
        const place = posix.join(folder, 'node_modules', name)
        if (!this.job.exists(place) || !existsSync(place)) continue
        // A package that is linked from a working folder is known by its link.
        return posix.relative(this.job.folder, isInPackage(realpathSync(place)) ? realpathSync(place) : place)
      }
    }
    return undefined
  }

  async text(file: string): Promise<string> {
    const text = (await readText(this.job, file)).replace(/\r\n?/g, '\n')
    this.texts.set(file, text)
    return text
  }

  #isFile(file: string, path: string): boolean {
    const { job } = this
    if (file.startsWith('assets/') && (job.exists(`${file}.do`) || job.exists(`${file}.do.ts`))) return true
    if (!job.exists(file) || !statSync(this.absolute(file), { throwIfNoEntry: false })?.isFile()) return false
    // What a do file that has gone left behind is not there in a clean build.
    if (file.startsWith('assets/') && (this.#generated ??= job.targets('assets')).includes(file)) return false
    const real = realpathSync(this.absolute(file))
    const home = (folder: string): string => `${this.absolute(posix.join(file.slice(0, -path.length), folder))}/`
    if (isInPackage(path) || isInPackage(real) || OPEN_FOLDERS.some((each) => real.startsWith(home(each)))) return true
    throw new BuildError({ file, message: `this link leads to a file that ${OUT_OF_BOUNDS}` })
  }
}
