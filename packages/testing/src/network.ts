import { randomInt } from 'node:crypto'
import { connect, createServer } from 'node:net'

export const loopback = '127.0.0.1'

const handedOut = new Set<number>()

/**
 * A loopback port that nothing listens on. It lies below the range that the system gives to
 * outgoing connections, so it is still free when a stopped server wants it back.
 */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < 200; attempt++) {
    const port = randomInt(12_000, 25_000)
    if (handedOut.has(port)) continue
    handedOut.add(port)
    const free = await new Promise<boolean>((resolve) => {
      const server = createServer().once('error', () => resolve(false))
      server.listen(port, loopback, () => server.close(() => resolve(true)))
    })
    if (free) return port
  }
  throw new Error('Found no free loopback port')
}

/** Whether something accepts connections on this loopback port. */
export function portAnswers(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ port, host: loopback, timeout: 2000 })
    const settle = (answer: boolean) => () => {
      socket.destroy()
      resolve(answer)
    }
    socket.on('connect', settle(true)).on('error', settle(false)).on('timeout', settle(false))
  })
}
