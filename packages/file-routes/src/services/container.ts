import { asFunction, asValue, createContainer } from 'awilix'
import { blame, bootError } from '../errors.js'
import type { Values } from '../values.js'
import type { Recipe } from './sources.js'
import { strictView } from './view.js'

export interface BuiltService {
  recipe: Recipe
  instance: unknown
}

/** Builds each service once, and adds it to `built` after those that it read. */
export function buildServices(recipes: Recipe[], existing: Values, built: BuiltService[]): void {
  const container = createContainer({ strict: true })
  const origins: Record<string, string> = Object.create(null)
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
}
