import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { Server as HttpServer, ServerResponse } from 'node:http'
import type { Http2Session } from 'node:http2'
import { type AddressInfo, Server, type Socket } from 'node:net'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { FastifyInstance } from 'fastify'

/** The app's open connections, and the steps of letting them go. It costs nothing per request. */
export class Connections {
  /** Whether replies tell clients to take their next request elsewhere. */
  closing = false
  readonly #app: FastifyInstance
  readonly #sockets = new Map<Socket, HttpServer>()
  readonly #servers = new Set<HttpServer>()
  readonly #sessions = new Set<Http2Session>()
  #accepted = 0

  constructor(app: FastifyInstance) {
    this.#app = app
    this.#servers.add(app.server)
    app.server.on('connection', (socket) => this.#track(socket, app.server))
    app.server.on('session', (session: Http2Session) => {
      this.#sessions.add(session)
      session.once('close', () => this.#sessions.delete(session))
    })
    // On `localhost` Fastify runs a second, hidden server for the other address family, and does
    // not wait for it when closing. This channel is the public way to learn of its connections.
    const notice = (message: unknown) => this.#notice(message as { socket: Socket })
    app.addHook('onListen', async () => {
      if (app.addresses().length > 1) subscribe('net.server.socket', notice)
    })
    app.addHook('onClose', async () => void unsubscribe('net.server.socket', notice))
  }

  get open(): number {
    return this.#sockets.size
  }

  get openOnHiddenServers(): number {
    return [...this.#sockets.values()].filter((server) => server !== this.#app.server).length
  }

  /** Node calls a connection idle once its reply has ended, even if that is not all sent yet. */
  get sending(): boolean {
    return [...this.#sockets.keys()].some((socket) => socket.writableLength > 0)
  }

  /** Closes the listeners and leaves every connection open. */
  async stopAccepting(): Promise<void> {
    // Closing a listener resets the connections in its backlog, so take those in first.
    for (let turn = 0, seen = -1; turn < 512 && seen !== this.#accepted; turn++) {
      seen = this.#accepted
      await nextTurn()
      await nextTurn()
    }
    this.closing = true
    for (const server of this.#servers) {
      if (!this.#app.initialConfig.http2) {
        server.prependListener('request', (_, response) => this.sayGoodbye(response))
      }
      // The HTTP server's own `close` also drops idle connections, with any request on its way.
      if (server.listening) Server.prototype.close.call(server)
    }
  }

  sayGoodbye(response: ServerResponse): void {
    if (response.req.httpVersionMajor === 1 && !response.headersSent) {
      response.setHeader('connection', 'close')
    }
  }

  closeIdle(): void {
    // This lets an HTTP/2 session's open streams finish. Fastify would leave the session open.
    for (const session of this.#sessions) session.close()
    if (this.sending) return
    for (const server of this.#servers) server.closeIdleConnections?.()
    // Node does not count a connection as idle until it has carried a request.
    for (const socket of this.#sockets.keys()) if (socket.bytesRead === 0) socket.destroy()
  }

  #track(socket: Socket, server: HttpServer): void {
    this.#accepted++
    this.#sockets.set(socket, server)
    socket.once('close', () => this.#sockets.delete(socket))
  }

  #notice({ socket }: { socket: Socket & { server?: HttpServer } }): void {
    const { server, localAddress, localPort } = socket
    if (!server || server === this.#app.server) return
    const addresses = this.#app.addresses() as AddressInfo[]
    if (!addresses.some((own) => own.address === localAddress && own.port === localPort)) return
    this.#servers.add(server)
    this.#track(socket, server)
  }
}
