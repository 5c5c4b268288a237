import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { freePort, loopback } from './network.js'

export interface TcpProxy {
  /** The target's URL, with the proxy's address in place of its own. */
  url: string
  port: number
  /** Drops the open connections; new ones still get through. */
  cut(): void
  /** Drops the open connections and refuses new ones, as a stopped server does. */
  stop(): Promise<void>
  /** Keeps connections open but passes nothing on, as a frozen server does. */
  freeze(): void
  /** Sends new connections to another server, as a name that follows a primary does. */
  retarget(url: string): void
  /** Undoes `stop` and `freeze`. */
  resume(): Promise<void>
}

/** A loopback proxy in front of a service, to stage outages that leave the service alone. */
export async function startProxy(targetUrl: string): Promise<TcpProxy> {
  let target = new URL(targetUrl)
  const sockets = new Set<Socket>()
  let frozen = false

  function forward(from: Socket, to: Socket): void {
    sockets.add(from)
    from.setNoDelay().on('data', (chunk) => to.write(chunk))
    from.on('error', () => to.destroy())
    from.on('close', () => {
      sockets.delete(from)
      to.end()
    })
    if (frozen) from.pause()
  }

  const server = createServer((client) => {
    const upstream = connect(Number(target.port), target.hostname)
    forward(client, upstream)
    forward(upstream, client)
  })
  const port = await freePort()
  const url = new URL(targetUrl)
  url.host = `${loopback}:${port}`

  const proxy: TcpProxy = {
    url: url.href,
    port,
    cut() {
      for (const socket of sockets) socket.destroy()
    },
    async stop() {
      const closed = server.listening && once(server.close(), 'close')
      proxy.cut()
      await closed
    },
    freeze() {
      frozen = true
      for (const socket of sockets) socket.pause()
    },
    retarget(next) {
      target = new URL(next)
    },
    async resume() {
      frozen = false
      for (const socket of sockets) socket.resume()
      if (!server.listening) await once(server.listen(port, loopback), 'listening')
    },
  }
  await proxy.resume()
  return proxy
}
