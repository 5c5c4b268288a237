import { once } from 'node:events'
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import { freePort, loopback } from './network.js'

export interface Delivery {
  url: string | undefined
  headers: IncomingHttpHeaders
  body: string
}

export interface Endpoint {
  url: string
  /** Every request, whatever it was answered. */
  deliveries: Delivery[]
  /** Replace it to fail or to hang. Default: a 204. */
  answer(response: ServerResponse, delivery: Delivery): void
  stop(): Promise<void>
  /** Listens again, at the same address. */
  start(): Promise<void>
}

/** A loopback server for webhooks. */
export async function startEndpoint(): Promise<Endpoint> {
  const port = await freePort()
  const server = createServer((request, response) => {
    text(request).then(
      (body) => {
        const delivery = { url: request.url, headers: request.headers, body }
        endpoint.deliveries.push(delivery)
        endpoint.answer(response, delivery)
      },
      () => response.destroy(),
    )
  })
  const endpoint: Endpoint = {
    url: `http://${loopback}:${port}/hook`,
    deliveries: [],
    answer: (response) => void response.writeHead(204).end(),
    start: async () => void (await once(server.listen(port, loopback), 'listening')),
    async stop() {
      const closed = server.listening && once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
  await endpoint.start()
  return endpoint
}
