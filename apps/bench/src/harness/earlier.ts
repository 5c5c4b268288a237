import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { ServerSpec } from '../servers/contract.js'

const serversIn = (checkout: string) => join(checkout, 'apps/bench/dist/servers')

export const entryIn = (checkout: string) => join(serversIn(checkout), 'main.js')

export function checkCheckout(checkout: string): void {
  if (existsSync(entryIn(checkout))) return
  throw new Error('--earlier must be a checkout in which `npm run bench -- --help` has run')
}

/** The same server as that checkout has it, if it has one. */
export function earlierTwin(spec: ServerSpec, checkout: string) {
  if (!existsSync(join(serversIn(checkout), `${spec.app}.js`))) return undefined
  const words = ['rev-parse', '--short', 'HEAD']
  const commit = execFileSync('git', words, { cwd: checkout, encoding: 'utf8' }).trim()
  return { name: 'earlier', label: `Portcullis at ${commit}`, server: { ...spec, checkout } }
}
