import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { cpus, totalmem, type } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { findProgram } from '@portcullis/testing'

function allowedCores(): number[] {
  if (!findProgram('taskset') || !existsSync('/proc/self/status')) return []
  const list = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]
  return (list ?? '').split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number)
    return Array.from({ length: last - first + 1 }, (_, index) => first + index)
  })
}

const cores = allowedCores()

/** Undefined where processes cannot be pinned, or there is only one core. */
const serverCore = cores.length > 1 ? cores.at(-1) : undefined

export function onServerCore(command: [string, ...string[]]): [string, ...string[]] {
  return serverCore === undefined ? command : ['taskset', '-c', String(serverCore), ...command]
}

/** Moves this process, and so wrk, off the server's core. */
export function leaveServerCore(): void {
  if (serverCore === undefined) return
  execFileSync('taskset', ['-a', '-p', '-c', cores.slice(0, -1).join(), String(process.pid)])
}

export function describeMachine(): string {
  const all = cpus()
  const gigabytes = Math.round(totalmem() / 2 ** 30)
  const pinning = serverCore === undefined ? 'not pinned' : 'pinned to one core'
  return `${all.length} cores (${all[0]?.model.trim()}), ${gigabytes} GB, ${type()} ${process.arch}, Node ${process.versions.node}; the server is ${pinning}`
}

/** The share of all cores that is in use while the benchmark itself waits. */
export async function busyShare(): Promise<number> {
  const read = () => {
    const times = cpus().map((core) => core.times)
    const busy = times.reduce((sum, { user, nice, sys, irq }) => sum + user + nice + sys + irq, 0)
    return { busy, all: times.reduce((sum, { idle }) => sum + idle, busy) }
  }
  const before = read()
  await sleep(500)
  const after = read()
  return (after.busy - before.busy) / Math.max(1, after.all - before.all)
}

export function installedVersions(): Record<string, string> {
  const read = (path: string) =>
    JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'))
  return Object.fromEntries(
    Object.keys(read('package.json').dependencies)
      .filter((name) => !name.startsWith('@portcullis/'))
      .map((name) => [name, read(`node_modules/${name}/package.json`).version]),
  )
}
