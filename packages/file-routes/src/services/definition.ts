/** The services and settings that routes receive. Add yours by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface Services {}

export interface ServiceDefinition<Instance> {
  /** Builds the service, without waiting. The services that it reads here start before it. */
  create(services: Services): Instance
  /** Awaited at boot, after the services that it depends on have started. */
  start?(instance: Instance): unknown
  /** Awaited when the app closes, before the services that it depends on close. */
  close?(instance: Instance): unknown
  /** A health check: it throws to fail. */
  check?(instance: Instance, context: { signal: AbortSignal }): unknown
}

/** A folder of service files, or services by name: each a ready value or a `defineService`. */
export type ServiceSource =
  | string
  | URL
  | ({ [Name in keyof Services]?: Services[Name] | ServiceDefinition<Services[Name]> } & {
      [name: string]: unknown
    })

const brand = Symbol.for('portcullis.service')

/** Marks an object as the recipe for a service, where any other value is the service itself. */
export function defineService<Instance>(
  definition: ServiceDefinition<Instance>,
): ServiceDefinition<Instance> {
  return { ...definition, [brand]: true } as ServiceDefinition<Instance>
}

export function isDefinition(value: unknown): value is ServiceDefinition<unknown> {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, brand)
}
