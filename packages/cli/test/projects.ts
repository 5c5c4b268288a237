import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { waitFor } from '@portcullis/testing'
import { finish, signIn } from './serving.ts'

export const root = fileURLToPath(new URL('../../..', import.meta.url))
const env = { PATH: process.env.PATH, HOME: process.env.HOME }

export function emptyFolder(t) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'portcullis-init-')))
  t.teardown(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Gives a project the workspace's copies of what it lists. scripts/test does the real install. */
function link(folder) {
  const { dependencies, devDependencies } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  )
  const homes = ['packages/cli', 'packages/sql-crud-resource', '.']
  const links = Object.keys({ ...dependencies, ...devDependencies }).map((name) => [
    name,
    name.startsWith('@portcullis/')
      ? join(root, 'packages', name.split('/')[1])
      : homes.map((home) => join(root, home, 'node_modules', name)).find(existsSync),
  ])
  for (const [name, target] of [
    ...links,
    ['.bin/tsc', join(root, 'node_modules/typescript/bin/tsc')],
  ]) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
    symlinkSync(realpathSync(target), join(folder, 'node_modules', name))
  }
}

/** Runs a program as a user would, without the loaders that tap gives every child. */
export function execute(cwd, ...words) {
  return new Promise((resolve) => {
    execFile('env', ['-u', 'NODE_OPTIONS', ...words], { cwd, env }, (error, out, more) =>
      resolve({ code: error?.code ?? 0, out: out + more }),
    )
  })
}

export async function makeProject(parent, name, ...flags) {
  const made = await finish(['init', name, ...flags], {}, { cwd: parent, timeout: 240_000 })
  if (made.code !== 0) throw new Error(made.error)
  const folder = join(parent, name)
  link(folder)
  const read = (path) => readFileSync(join(folder, path), 'utf8')
  const biome = ['check', '--vcs-enabled=false', `--config-path=${root}`]

  return {
    folder,
    printed: made.out,
    read,
    npm: (script) => execute(folder, 'npm', 'run', script),
    pull: (...words) => finish(['pull', ...words], {}, { cwd: folder, timeout: 240_000 }),
    lint: () => execute(folder, join(root, 'node_modules/.bin/biome'), ...biome, 'src', 'test'),
    /** What `npm start` runs, signed in with the password in `.env`. */
    async start(t) {
      const words = JSON.parse(read('package.json')).scripts.start.split(' ')
      const child = spawn('env', ['-u', 'NODE_OPTIONS', ...words], {
        cwd: folder,
        env: { ...env, PORT: '0' },
      })
      let printed = ''
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk) => {
          printed += chunk
        })
      }
      const ended = once(child, 'close')
      const stop = async () => {
        child.kill()
        return (await ended)[0]
      }
      t.teardown(stop)
      await waitFor(() => printed.includes('/docs\n') || child.exitCode !== null, {
        timeout: 120_000,
      })
      if (child.exitCode !== null) throw new Error(printed)
      const base = /The API is at (\S+),/.exec(printed)[1]
      const password = /ADMIN_PASSWORD=(\w+)/.exec(read('.env'))[1]
      return { ...(await signIn(base, password)), base, printed, stop }
    },
  }
}
