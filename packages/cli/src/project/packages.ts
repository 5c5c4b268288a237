import { existsSync, readFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { create } from 'tar'

export interface OwnPackage {
  name: string
  version: string
  folder: string
  /** What its tarball holds. */
  files: string[]
}

interface Manifest {
  files: string[]
  version: string
  peerDependencies?: Record<string, string>
  peerDependenciesMeta?: Record<string, { optional?: boolean }>
}

export const cliFolder = dirname(fileURLToPath(new URL('../../package.json', import.meta.url)))
const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'))

function folderOf(name: string, near: string[]): string {
  if (name === '@portcullis/cli') return cliFolder
  for (const folder of near) {
    try {
      return dirname(createRequire(join(folder, 'package.json')).resolve(`${name}/package.json`))
    } catch {
      // Under pnpm, only the package that asks for it can see it.
    }
  }
  throw new Error(`the project needs ${name}; install it beside this command first`)
}

/** These Portcullis packages and all that they require, as installed beside this command. */
export function withPeers(names: string[]): OwnPackage[] {
  const wanted = new Set(names)
  const found: OwnPackage[] = []
  for (const name of wanted) {
    const folder = folderOf(name, [cliFolder, ...found.map((each) => each.folder)])
    const manifest: Manifest = readJson(join(folder, 'package.json'))
    const files = ['package.json', 'README.md', 'LICENSE', ...manifest.files]
    found.push({ name, version: manifest.version, folder, files })
    for (const peer of Object.keys(manifest.peerDependencies ?? {})) {
      const isOptional = manifest.peerDependenciesMeta?.[peer]?.optional
      if (peer.startsWith('@portcullis/') && !isOptional) wanted.add(peer)
    }
  }
  return found
}

/** Whether this command came from a registry, and not from a clone or a tarball. */
export function isFromRegistry(): boolean {
  if (!cliFolder.includes(`${sep}node_modules${sep}`)) return false
  if (/@portcullis\+cli@(file|git)/.test(cliFolder)) return false
  const lock = join(cliFolder, '../../.package-lock.json')
  const entry = existsSync(lock) && readJson(lock).packages?.['node_modules/@portcullis/cli']
  return !/^(file|git)/.test(entry?.resolved ?? '')
}

export const tarballOf = ({ name, version }: OwnPackage) =>
  `vendor/${name.slice(1).replace('/', '-')}-${version}.tgz`

/** pnpm links equal files to one another, and npm leaves a tarball's links out. */
class NoLinks extends Map {
  override set(): this {
    return this
  }
}

/** Packs them into the project, which then installs without the clone. `npm pack` is slow in a workspace. */
export async function vendor(packages: OwnPackage[], project: string): Promise<void> {
  await mkdir(join(project, 'vendor'))
  for (const each of packages) {
    const { name, folder: cwd, files } = each
    if (!existsSync(join(cwd, 'dist')))
      throw new Error(`${name} is not built; run npm run pack in the clone`)
    const file = join(project, tarballOf(each))
    await create(
      { file, cwd, prefix: 'package', gzip: true, portable: true, linkCache: new NoLinks() },
      files.filter((path) => existsSync(join(cwd, path))),
    )
  }
}
