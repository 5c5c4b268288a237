import type { FastifyReply } from 'fastify'

const queued = new WeakMap<object, Set<() => void>>()

/** Calls back once, when the reply has been sent or the client has gone. */
export function whenEnded(reply: FastifyReply, callback: (answered: boolean) => void) {
  const response = reply.raw
  const { socket } = reply.request.raw
  const gone = socket?.destroyed || (response as { stream?: { closed: boolean } }).stream?.closed
  if (gone || response.destroyed || response.writableEnded) return callback(false)

  let ended = false
  const end = () => {
    if (ended) return
    ended = true
    siblings?.delete(end)
    callback(response.writableEnded)
  }
  // A pipelined response that has not had its turn on the socket is never told that it closed.
  const siblings = response.socket === null ? waitingOn(socket).add(end) : undefined
  response.once('finish', end).once('close', end)
}

function waitingOn(socket: NodeJS.EventEmitter) {
  const known = queued.get(socket)
  if (known) return known
  const waiting = new Set<() => void>()
  queued.set(socket, waiting)
  socket.once('close', () => {
    for (const end of waiting) end()
  })
  return waiting
}
