import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, spawnPnpm } from './workspace.js'

/** The packages that are published, as `{ folder, path, manifest }`. */
export const published = readdirSync(join(root, 'packages'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name: folder }) => {
    const path = join(root, 'packages', folder)
    return { folder, path, manifest: JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) }
  })
  .filter(({ manifest }) => !manifest.private)

/** A package's code entry points, as `[specifier, its declaration file]`. */
export function entryPoints({ path, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => [manifest.name + subpath.slice(1), join(path, types)])
}

/** Packs what is already built, as `<destination>/portcullis-<folder>.tgz`. */
export async function packAll(destination) {
  const filters = published.flatMap(({ manifest }) => ['--filter', manifest.name])
  const words = ['pack', '--config.ignore-scripts=true', '--out', join(destination, '%s.tgz')]
  const [code] = await once(
    spawnPnpm([...filters, ...words], { stdio: ['ignore', 'ignore', 2] }),
    'exit',
  )
  if (code !== 0) throw new Error('pnpm pack failed')
  return published.map(({ folder }) => join(destination, `portcullis-${folder}.tgz`))
}
