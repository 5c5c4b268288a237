import { subscribe } from 'node:diagnostics_channel'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isRecord } from '@portcullis/common/values'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import { type Documents, prepareExport } from '../export.js'
import { type AccessMatrix, resolveOptions } from '../options.js'
import { collectRoutes, type DeclaredRoute } from '../routes/collect.js'

const usualExports = ['default', 'buildApp', 'createApp', 'build', 'app']

/** Boots the app that a module exports, reads its documents and closes it. */
export async function loadDocuments(
  file: string,
  how: { export?: string; plugin?: boolean },
): Promise<Documents> {
  // Watching each instance from its birth serves apps that do not register the plugin.
  const watched = new Map<unknown, DeclaredRoute[]>()
  subscribe('fastify.initialization', (message) => {
    const { fastify } = message as { fastify: FastifyInstance }
    watched.set(fastify, collectRoutes(fastify))
    fastify.listen = () => {
      throw new Error(`${file} listens as it loads; export the app from a module that does not`)
    }
  })
  const module = await import(pathToFileURL(resolve(file)).href)
  const names = how.export ? [how.export] : usualExports
  const exported = names
    .flatMap((name) => [module[name], module.default?.[name]])
    .find((value) => typeof value === 'function' || isApp(value))
  if (!exported) throw new Error(`${file} exports no app or function as ${names.join(', ')}`)

  let app: unknown = exported
  if (how.plugin || exported[Symbol.for('skip-override')]) app = await hostOf(exported)
  else if (typeof exported === 'function') app = await exported()
  if (!isApp(app)) throw new Error(`${file} gave no Fastify instance; for a plugin, add --plugin`)
  try {
    await app.ready()
    if (app.hasDecorator('postman')) {
      return { collection: app.postman.collection(), environment: app.postman.environment() }
    }
    const { accessMatrix } = app as { accessMatrix?: () => AccessMatrix }
    const settings = resolveOptions({ access: accessMatrix?.bind(app) })
    return prepareExport(watched.get(app) ?? [], settings)()
  } finally {
    await app.close()
  }
}

async function hostOf(plugin: FastifyPluginAsync): Promise<FastifyInstance> {
  const { default: fastify } = await import('fastify')
  const app = fastify()
  // Unencapsulated, so that the decorators it adds can be read here.
  await app.register(Object.assign(plugin, { [Symbol.for('skip-override')]: true }))
  return app
}

function isApp(value: unknown): value is FastifyInstance {
  return isRecord(value) && typeof value.ready === 'function' && typeof value.inject === 'function'
}
