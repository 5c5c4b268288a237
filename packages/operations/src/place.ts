import type { Values } from './values.js'

/** Where a route goes. file-routes gives one for an operation that a route file exports. */
export interface Place {
  /** The export's name; undefined for a default export. */
  method: string | undefined
  parameters: string[]
  route(method: string, options: Values): void
}
