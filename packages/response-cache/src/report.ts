export interface Logger {
  info(details: object, message: string): void
  error(details: object, message: string): void
}

/** Wraps an `on…` option so that its failure is logged and never changes an answer. */
export function reporter<Arguments extends unknown[]>(
  name: string,
  callback: ((...values: Arguments) => unknown) | undefined,
  log: Logger | undefined,
) {
  if (callback === undefined) return undefined
  const complain = (err: unknown) => log?.error({ err }, `response-cache: ${name} failed`)
  return (...values: Arguments) => {
    try {
      const result = callback(...values)
      if (result instanceof Promise) result.catch(complain)
    } catch (error) {
      complain(error)
    }
  }
}
