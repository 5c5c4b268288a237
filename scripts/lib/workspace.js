import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

const { packageManager } = JSON.parse(readFileSync(`${root}/package.json`, 'utf8'))

export function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > 20 || (major === 20 && minor >= 19)) return
  console.error(`Portcullis needs Node 20.19 or later. This is ${process.version}.`)
  process.exit(1)
}

/** Starts the pinned pnpm: the one that runs this script if it is that version, else by npx. */
export function spawnPnpm(words, options = {}) {
  const agent = process.env.npm_config_user_agent ?? ''
  const pinned = agent.startsWith(`${packageManager.replace('@', '/')} `)
  const [command, ...before] = pinned ? ['pnpm'] : ['npx', '--yes', packageManager]
  return spawn(command, [...before, ...words], {
    cwd: root,
    stdio: 'inherit',
    // On Windows both are batch files.
    shell: process.platform === 'win32',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_update_notifier: 'false' },
    ...options,
  })
}

/** Runs pnpm, and ends this process if it fails. */
export async function pnpm(...words) {
  const [code] = await once(spawnPnpm(words), 'exit')
  if (code === 0) return
  console.error(`pnpm ${words.join(' ')} failed.`)
  process.exit(code ?? 1)
}

const installing = 'Installing. The first time can take two minutes if SQLite has to be compiled.'

function preparation(filters) {
  const selection = filters.flatMap((filter) => ['--filter', filter])
  return [
    ['install', '--frozen-lockfile', '--filter', '.', ...selection],
    ['exec', 'turbo', 'run', 'build', ...selection, '--concurrency=100%'],
  ]
}

/** Installs and builds the packages that these pnpm filters select. */
export async function prepare(...filters) {
  console.log(installing)
  for (const words of preparation(filters)) await pnpm(...words)
}

/** The same, but it shows pnpm's output only if that fails. */
export async function prepareQuietly(...filters) {
  if (!existsSync(`${root}/node_modules`)) console.log(installing)
  for (const words of preparation(filters)) {
    const child = spawnPnpm(words, { stdio: ['ignore', 'pipe', 'pipe'] })
    const output = []
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => output.push(chunk))
    const [code] = await once(child, 'close')
    if (code === 0) continue
    console.error(`${Buffer.concat(output)}\npnpm ${words.join(' ')} failed.`)
    process.exit(code ?? 1)
  }
}

/** Everything but the benchmarks, whose peers are large and needed nowhere else. */
export const withoutBenchmarks = ['./packages/*', './apps/demo', './apps/ecosystem']
