import { asFunction, asValue, createContainer } from 'awilix'
import type { FastifyBaseLogger } from 'fastify'
import { blame, bootError } from '../errors.js'
import type { Values } from '../values.js'
import type { Recipe } from './sources.js'
import { strictView } from './view.js'

export interface BuiltService {
  recipe: Recipe
  instance: unknown
}

/** Builds each service once. In the list, every service comes after those that it read. */
export function buildServices(recipes: Recipe[], existing: Values): BuiltService[] {
  const container = createContainer({ strict: true })
  const origins: Record<string, string> = Object.create(null)
  const built: BuiltService[] = []
  const building: Recipe[] = []

  for (const [name, value] of Object.entries(existing)) {
    origins[name] = 'an earlier registration'
    container.register(name, asValue(value))
  }

  function resolve(name: string): unknown {
    // awilix finds cycles too, but cannot name their files.
    const start = building.findIndex((recipe) => recipe.name === name)
    if (start === -1) return container.resolve(name)
    const cycle = [...building.slice(start).map(({ origin }) => origin), origins[name]]
    throw bootError('SERVICE_CYCLE', `services depend on each other: ${cycle.join(' -> ')}`)
  }

  function create(recipe: Recipe): unknown {
    building.push(recipe)
    try {
      const instance = recipe.create(strictView(origins, recipe.origin, resolve))
      if (instance === undefined) throw new Error('it returned nothing')
      if (instance instanceof Promise && !recipe.ready) {
        instance.catch(() => {})
        throw new Error('it returned a promise; use defineService and wait in "start"')
      }
      built.push({ recipe, instance })
      return instance
    } catch (error) {
      throw blame('INVALID_SERVICE', `${recipe.origin} could not be created`, error)
    } finally {
      building.pop()
    }
  }

  for (const recipe of recipes) {
    const { name, origin } = recipe
    if (name in origins) {
      throw bootError('INVALID_SERVICE', `${origins[name]} and ${origin} both define "${name}"`)
    }
    origins[name] = origin
    container.register(name, asFunction(() => create(recipe)).singleton())
  }
  for (const { name } of recipes) resolve(name)
  return built
}

/** Starts services in order, and returns the function that closes them in reverse. */
export async function startServices(
  built: BuiltService[],
  log: FastifyBaseLogger,
): Promise<() => Promise<void>> {
  const started: BuiltService[] = []

  async function close(): Promise<void> {
    for (const { recipe, instance } of started.splice(0).reverse()) {
      try {
        await recipe.close?.(instance)
      } catch (error) {
        log.error({ err: error, service: recipe.name }, 'A service failed to close')
      }
    }
  }

  for (const service of built) {
    try {
      await service.recipe.start?.(service.instance)
    } catch (error) {
      await close()
      throw blame('INVALID_SERVICE', `${service.recipe.origin} failed to start`, error)
    }
    started.push(service)
  }
  return close
}
