import type { Duration } from '@portcullis/common/duration'
import type { StandardSchema, TypeBoxEncoded, TypeBoxSchema } from '@portcullis/common/schema-types'
import type { FastifyBaseLogger } from 'fastify'

export interface SendOptions {
  /** @default the id of the request or message that the sender came from */
  requestId?: string | undefined
}

export interface CallOptions extends SendOptions {
  /** @default the plugin's `callTimeout` */
  timeout?: Duration
}

export interface Sender {
  /** To every service that handles the type. Resolves once the broker has confirmed it. */
  publish(type: string, payload?: unknown, options?: SendOptions): Promise<void>
  /** To one service. Resolves once the broker has confirmed that its queue holds it. */
  send(service: string, type: string, payload?: unknown, options?: SendOptions): Promise<void>
  /** To one service. Resolves to what its handler returned. */
  call<Answer = unknown>(
    service: string,
    type: string,
    payload?: unknown,
    options?: CallOptions,
  ): Promise<Answer>
}

export interface MessageContext {
  type: string
  /** The sender's service name. */
  origin: string
  /** The same on every delivery of one message, so use it to spot a repeat. */
  messageId: string | undefined
  requestId: string
  /** 1 on the first run. */
  attempt: number
  log: FastifyBaseLogger
  /** Aborts at the handler's time limit, and when closing stops waiting for it. */
  signal: AbortSignal
  /** Sends with this message's request id. */
  messaging: Sender
}

export type MessageHandler<Payload = unknown> = (
  payload: Payload,
  context: MessageContext,
) => unknown

type PayloadOf<Schema> = Schema extends { static: infer Payload }
  ? Payload
  : Schema extends StandardSchema<unknown, infer Payload>
    ? Payload
    : Schema extends TypeBoxSchema
      ? TypeBoxEncoded<Schema>
      : unknown

export interface Messaging extends Sender {
  /** Handles events, sends and calls of one type. Register handlers before the app is ready. */
  handle<Payload = unknown>(type: string, handler: MessageHandler<Payload>): void
  /** With a JSON Schema for the payload. TypeBox or a Standard Schema, such as Zod's, also types it. */
  handle<Schema extends object>(
    type: string,
    options: { schema: Schema },
    handler: MessageHandler<PayloadOf<Schema>>,
  ): void
  /** A health check: it throws unless messages can flow both ways. */
  check(): Promise<void>
}
