import { basename } from 'node:path'
import { blame, bootError } from '../errors.js'
import { importModule, readFolder } from '../modules.js'
import { isClass, type Values } from '../values.js'
import { isDefinition, type ServiceDefinition } from './definition.js'

export interface Recipe extends ServiceDefinition<unknown> {
  name: string
  /** Its file or option, for messages. */
  origin: string
  /** A value that was given ready is the app's to start and close, and may be a promise. */
  ready?: true
}

function toRecipe(name: string, origin: string, value: unknown): Recipe {
  if (value === undefined) throw bootError('INVALID_SERVICE', `${origin} gives no service`)
  if (!isDefinition(value)) return { name, origin, create: () => value, ready: true }
  const steps = ['create', 'start', 'close', 'check']
  for (const [key, step] of Object.entries({ create: undefined, ...(value as object) })) {
    if (steps.includes(key) && typeof step === 'function') continue
    if (step === undefined && key !== 'create') continue
    const message = `${origin}: "${key}" is wrong; a service has the functions ${steps.join(', ')}`
    throw bootError('INVALID_SERVICE', message)
  }
  return { ...value, name, origin }
}

async function recipeOfFile(path: string, fileName: string, origin: string): Promise<Recipe> {
  const name = fileName.replace(/[-_. ]+(.)/g, (_match, letter: string) => letter.toUpperCase())
  const { default: value } = await importModule(path).catch((error) => {
    throw blame('INVALID_SERVICE', `${origin} could not be loaded`, error)
  })
  if (isClass(value)) return { name, origin, create: (services) => new value(services) }
  if (typeof value === 'function') return { name, origin, create: (services) => value(services) }
  return toRecipe(name, origin, value)
}

/** The services of an object, or of a folder, where `city-reports.ts` is `cityReports`. */
export async function readRecipes(source: string | Values): Promise<Recipe[]> {
  if (typeof source !== 'string') {
    return Object.entries(source).map(([name, value]) => toRecipe(name, `services.${name}`, value))
  }
  try {
    const files = readFolder(source).filter(({ isFolder, name }) => !isFolder && name[0] !== '_')
    return await Promise.all(
      files.map(({ path, name }) => {
        return recipeOfFile(path, name, `${basename(source)}/${basename(path)}`)
      }),
    )
  } catch (error) {
    throw blame('INVALID_OPTION', 'option "services"', error)
  }
}
