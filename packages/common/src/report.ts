export interface Logger {
  info(details: object, message: string): void
  error(details: object, message: string): void
}

/**
 * Wraps an `on…` option so that its failure is logged and never changes an answer.
 * `name` is the package and the option, such as `'rate-limiter: onRefusal'`.
 */
export function reporter<Arguments extends unknown[]>(
  name: string,
  callback: ((...values: Arguments) => unknown) | undefined,
  log: Logger | undefined,
) {
  if (callback === undefined) return undefined
  const complain = (err: unknown) => log?.error({ err }, `${name} failed`)
  return (...values: Arguments) => {
    try {
      const result = callback(...values)
      if (result instanceof Promise) result.catch(complain)
    } catch (error) {
      complain(error)
    }
  }
}
