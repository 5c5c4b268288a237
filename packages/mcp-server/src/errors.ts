export function invalidOption(message: string): Error {
  return Object.assign(new Error(`mcp-server: ${message}`), { code: 'INVALID_OPTION' })
}

export function requestError(statusCode: number, code: string, message: string): Error {
  return Object.assign(new Error(message), { statusCode, code })
}

/** A tool's own refusal, whose message the agent is shown. */
export class Refusal extends Error {}
