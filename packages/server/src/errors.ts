export function invalidOption(message: string): Error {
  return Object.assign(new Error(`server: ${message}`), { code: 'INVALID_OPTION' })
}
