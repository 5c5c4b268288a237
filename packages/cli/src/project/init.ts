import { mkdir, readdir, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import type { InitCommand } from '../command.js'
import { section } from '../serve/report.js'
import { oneLine } from '../terminal.js'
import { projectFor, starterProject } from './files.js'
import { manifestOf } from './manifest.js'
import { isFromRegistry, vendor } from './packages.js'

async function requireEmpty(folder: string): Promise<void> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return []
    throw error.code === 'ENOTDIR' ? new Error(`${folder} is a file, or lies in one`) : error
  })
  if (entries.length > 0) throw new Error(`${folder} is not empty; init writes only a new project`)
}

/** A name that npm takes, and that is plain text in code. */
function nameOf(folder: string): string {
  const words = basename(resolve(folder)).toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '')
  return (
    words
      .match(/[a-z\d]+/g)
      ?.join('-')
      .slice(0, 60) ?? 'api'
  )
}

export async function init({ folder, url, schema, only, except }: InitCommand): Promise<void> {
  await requireEmpty(folder)
  const name = nameOf(folder)
  const { files, needs, catalogue } = await (url === undefined
    ? starterProject(name)
    : projectFor(name, url, { schema, only, except }))
  const fromRegistry = isFromRegistry()
  const manifest = manifestOf(needs, fromRegistry)
  files.set('package.json', manifest.text)

  // Again, since reading a large database takes a while.
  await requireEmpty(folder)
  const made = await mkdir(folder, { recursive: true })
  try {
    if (!fromRegistry) await vendor(manifest.own, folder)
    for (const [path, text] of files) {
      await mkdir(dirname(join(folder, path)), { recursive: true })
      await writeFile(join(folder, path), text, {
        flag: 'wx',
        mode: path === '.env' ? 0o600 : 0o666,
      })
    }
  } catch (error) {
    const tops = new Set([
      'vendor',
      ...[...files.keys()].map((path) => path.split('/')[0] as string),
    ])
    const ours = made ? [folder] : [...tops].map((top) => join(folder, top))
    for (const path of ours) await rm(path, { recursive: true, force: true })
    throw error
  }

  const count = catalogue?.tables.length
  const lines = [
    catalogue
      ? `Made ${folder}, for ${count} ${count === 1 ? 'table' : 'tables'} of ${catalogue.title}. Only admin may use them, until you open one in src/resources.`
      : `Made ${folder}: a notes service on SQLite, with sign-up and log-in.`,
    ...section('Skipped:', catalogue?.skipped ?? []),
    ...section('Notes:', catalogue?.notes ?? []),
    '',
    `  cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`,
    '  npm install',
    '  npm test',
    '  npm start',
    '',
    "The database's URL and admin's password are in .env, which git ignores.",
  ]
  console.log(lines.map(oneLine).join('\n'))
}
