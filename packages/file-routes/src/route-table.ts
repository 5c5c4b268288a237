import { bootError } from './errors.js'

export interface RouteListing {
  method: string
  url: string
  /** From the routes folder, with forward slashes. */
  file: string
}

/** Which file declares which route. */
export class RouteTable {
  readonly #routes = new Map<string, RouteListing>()

  claim(route: RouteListing, constraints: unknown): void {
    // To the router, /:id and /:slug are one route.
    const shape = route.url.replace(/(?<!:):\w+/g, ':')
    const key = `${route.method} ${shape} ${JSON.stringify(constraints ?? {})}`
    const earlier = this.#routes.get(key)
    if (earlier) {
      const message = `${earlier.file} and ${route.file} both declare ${route.method} ${route.url}`
      throw bootError('DUPLICATE_ROUTE', message)
    }
    this.#routes.set(key, route)
  }

  list(): RouteListing[] {
    const order = ({ url, method }: RouteListing) => `${url}\0${method}`
    return [...this.#routes.values()]
      .map((route) => ({ ...route }))
      .sort((left, right) => (order(left) < order(right) ? -1 : 1))
  }
}
