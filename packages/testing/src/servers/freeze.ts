import type { ChildProcess } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

const limit = 30_000
const neverSet = new Int32Array(new SharedArrayBuffer(4))

/** A thread or process that has gone does not run, and other systems have no such files. */
function unlessMissing<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (!['ENOENT', 'ESRCH'].includes((error as { code: string }).code)) throw error
    return undefined
  }
}

function someThreadRuns(pid: number | undefined): boolean {
  const threads = unlessMissing(() => readdirSync(`/proc/${pid}/task`)) ?? []
  return threads.some((thread) => {
    const status = unlessMissing(() => readFileSync(`/proc/${pid}/task/${thread}/status`, 'utf8'))
    return status !== undefined && !/^State:\s+[TtZX]/m.test(status)
  })
}

/**
 * Linux hands SIGSTOP to one thread, and the others go on answering until that one gets a core.
 * The wait blocks, so that a caller cannot forget it.
 */
export function freezeProcess(child: ChildProcess): void {
  if (!child.kill('SIGSTOP')) return
  const deadline = performance.now() + limit
  while (someThreadRuns(child.pid)) {
    if (performance.now() > deadline) {
      throw new Error(`${child.spawnfile} still runs ${limit} ms after SIGSTOP`)
    }
    Atomics.wait(neverSet, 0, 0, 1)
  }
}
