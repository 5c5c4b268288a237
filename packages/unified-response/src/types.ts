import type { FastifyRequest } from 'fastify'
import type { ErrorFields } from './errors/classes.js'

/** Relation to URL. `:name` is filled from the path parameters. */
export type Links = Record<string, string | undefined>

export interface EnvelopeSettings {
  /** The same as `envelope: 'page'`. Default: false. */
  page?: boolean
  /** Sent in the `Link` header of every success. */
  links?: Links | ((request: FastifyRequest, data: unknown) => Links)
}

// Without `object`, any text would pass for settings that are all optional.
export type EnvelopeConfig = boolean | 'page' | (EnvelopeSettings & object)

/** Says what to answer for an error, or returns nothing to leave it to the next mapper. */
export type ErrorMapper = (error: unknown, request: FastifyRequest) => ErrorFields | undefined

export interface ReplyOptions {
  message?: string
  meta?: Record<string, unknown>
  /** Keeps this reply from `onSuccess`. Default: false. */
  silent?: boolean
}

export interface PageSource<Item> {
  fetch(window: {
    page: number
    limit: number
    skip: number
  }): readonly Item[] | PromiseLike<readonly Item[]>
  count(): number | PromiseLike<number>
}

export interface ListOptions<Item> extends ReplyOptions {
  /** Applied to each item. */
  transform?: (item: Item) => unknown
}

export interface CreatedOptions extends ReplyOptions {
  /** Default: the request's path followed by the data's `id` or `_id`, if it has one. */
  location?: string
}

interface Sender {
  send(...payload: never): unknown
}

/** What the route's schema or `Reply` type lets it send. */
type Payload<Reply extends Sender> = Parameters<Reply['send']>[0]

interface Helper<Options> {
  <Reply extends Sender, Data>(
    this: Reply,
    data: Data,
    options: Options & { transform: (data: Data) => Payload<Reply> },
  ): Reply
  <Reply extends Sender>(this: Reply, data?: Payload<Reply>, options?: Options): Reply
}

declare module 'fastify' {
  interface FastifyContextConfig {
    envelope?: EnvelopeConfig
  }

  interface FastifyInstance {
    /** Maps errors of this scope and those inside it. The innermost scope is asked first. */
    addErrorMapper(mapper: ErrorMapper): this
  }

  interface FastifyReply {
    success: Helper<ReplyOptions>
    /** 201 with `Location`. */
    created: Helper<CreatedOptions>
    /** 200, or 204 if `updatedBody` is off. */
    updated: Helper<ReplyOptions>
    /** 204, or 200 if `deletedBody` is on. */
    deleted: Helper<ReplyOptions>
    /** An unpaged list, cut at `maxListSize`. */
    list<Item>(items: readonly Item[], options?: ListOptions<Item>): this
    /** The page that the query string asks for. Return or await it. */
    paginate<Item>(source: PageSource<Item>, options?: ListOptions<Item>): Promise<void>
  }
}
