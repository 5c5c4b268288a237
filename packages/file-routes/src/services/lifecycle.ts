import type { FastifyBaseLogger } from 'fastify'
import { blame } from '../errors.js'
import type { Values } from '../values.js'
import { type BuiltService, buildServices } from './container.js'
import type { Recipe } from './sources.js'

/** Builds services and starts them in order. `close` closes them in reverse, once. */
export async function startServices(recipes: Recipe[], existing: Values, log: FastifyBaseLogger) {
  const built: BuiltService[] = []
  const started = new Set<Recipe>()

  async function close(): Promise<void> {
    for (const { recipe, instance } of built.splice(0).reverse()) {
      // One with no "start" may hold a connection from the moment that it is created.
      if (recipe.start && !started.has(recipe)) continue
      try {
        await recipe.close?.(instance)
      } catch (error) {
        log.error({ err: error, service: recipe.name }, 'A service failed to close')
      }
    }
  }

  async function start({ recipe, instance }: BuiltService): Promise<void> {
    try {
      await recipe.start?.(instance)
    } catch (error) {
      throw blame('INVALID_SERVICE', `${recipe.origin} failed to start`, error)
    }
    started.add(recipe)
  }

  try {
    buildServices(recipes, existing, built)
    for (const service of built) await start(service)
  } catch (error) {
    await close()
    throw error
  }
  return { built, close }
}
