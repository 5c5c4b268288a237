import { unavailable } from '../errors.js'

export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>

/** Runs a few tasks at once, lets a few more wait a while, and refuses the rest with a 503. */
export function createQueue(limits: { concurrency: number; maxQueue: number; maxWait: number }) {
  const waiting = new Set<() => void>()
  const busy = (why: string) => unavailable('Password checking', new Error(why))
  let running = 0

  function takeTurn(): Promise<void> {
    if (waiting.size >= limits.maxQueue) throw busy(`${waiting.size} checks are waiting already`)
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        waiting.delete(begin)
        reject(busy(`No turn within ${limits.maxWait} ms`))
      }, limits.maxWait)
      function begin() {
        waiting.delete(begin)
        clearTimeout(timer)
        resolve()
      }
      waiting.add(begin)
    })
  }

  const queue: Queue = async (task) => {
    if (running < limits.concurrency) running++
    else await takeTurn()
    try {
      return await task()
    } finally {
      const [next] = waiting
      if (next) next()
      else running--
    }
  }
  return queue
}
