import type { ResourceExtension } from '@portcullis/crud-resource'
import fastifyPlugin from 'fastify-plugin'
import { type ChangeFeed, createApi } from './api.js'
import { optionError } from './errors.js'
import { Feed } from './feed.js'
import { addHistoryRoute } from './history.js'
import { type ChangeFeedOptions, checks, resolveOptions } from './options.js'
import { addStreamRoute } from './streams/route.js'

declare module 'fastify' {
  interface FastifyInstance {
    changeFeed: ChangeFeed
  }
}

const feeds = new WeakMap<ChangeFeed, Feed>()

/** Adds `app.changeFeed`, and one log for the resources in this scope that have `changes()`. */
export const changeFeed = fastifyPlugin<ChangeFeedOptions>(
  async (app, options) => {
    if (Object.hasOwn(app, 'changeFeed')) throw optionError('this scope has a feed already')
    const feed = new Feed(app, resolveOptions(options))
    const api = createApi(feed)
    feeds.set(api, feed)
    app.decorate('changeFeed', api)
    app.addHook('onReady', () => feed.start())
    // Before the server waits for open replies, and before any `onClose` closes the database.
    app.addHook('preClose', () => feed.stop())
    // A boot that failed runs no `preClose`.
    app.addHook('onClose', () => feed.stop())
  },
  { name: '@portcullis/change-feed', fastify: '^5.11.0' },
)

export interface ChangesOptions {
  /** Whether to serve `GET /changes`. Default: if the resource has its `find` route. */
  stream?: boolean
  /** Whether to serve `GET /:id/history`. Default: if the resource has its `find` route. */
  history?: boolean
}

/** For a resource's `extensions`: logs its writes, and serves them under the policy of `find`. */
export function changes(options: ChangesOptions = {}): ResourceExtension {
  checks.checkOptions(options, { stream: checks.flag, history: checks.flag })
  return {
    name: 'changes',
    async install(host) {
      const feed = feeds.get(host.scope.changeFeed)
      if (!feed) throw optionError('register changeFeed before a resource that has changes()')
      const source = await feed.track(host)
      // A resource with no list route still has a log, for consumers.
      if (options.stream ?? host.has('find')) addStreamRoute(host, source, feed.hub)
      if (options.history ?? host.has('find')) addHistoryRoute(host, source)
    },
  }
}
