export function invalidOption(name: string, problem: string): Error {
  const error = new Error(`api-console: option "${name}" ${problem}`)
  return Object.assign(error, { code: 'INVALID_OPTION' })
}

export function forbidden(message: string): Error {
  return Object.assign(new Error(message), { statusCode: 403, code: 'FORBIDDEN' })
}
