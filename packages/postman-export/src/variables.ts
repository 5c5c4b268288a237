import type { Parameter, PostmanEnvironment } from './format.js'
import { isSecret } from './schemas/secrets.js'

/** The variables that the requests turn out to need. Methods return the `{{reference}}`. */
export class Variables {
  readonly #settings = new Map<string, string | undefined>()
  readonly #state = new Map<string, string>()

  /** For the user to set. Once a secret, always a secret. */
  setting(name: string, value: string): string {
    if (!this.#settings.has(name)) this.#settings.set(name, isSecret(name) ? undefined : value)
    return `{{${name}}}`
  }

  secret(name: string): string {
    this.#settings.set(name, undefined)
    return `{{${name}}}`
  }

  /** Kept by scripts from one request to the next. */
  state(name: string, value = ''): string {
    this.#state.set(name, value)
    return `{{${name}}}`
  }

  /** With the plain settings, so that the collection runs without the environment. */
  forCollection(): Parameter[] {
    const entries = [...this.#settings, ...this.#state]
    return entries.flatMap(([key, value]) => (value === undefined ? [] : [{ key, value }]))
  }

  forEnvironment(): PostmanEnvironment['values'] {
    return [...this.#settings].map(([key, value]) => ({
      key,
      value: value ?? '',
      type: value === undefined ? 'secret' : 'default',
      enabled: true,
    }))
  }
}
