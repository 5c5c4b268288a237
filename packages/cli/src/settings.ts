export interface Settings {
  databaseUrl?: string
  port: number
  host: string
  rateLimit: number
  loginLimit: number
  logLevel: string
  password?: string
}

const logLevels = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent']

/** An empty variable counts as absent. An error names the variable, and never shows its value. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  function text(name: string, pattern: RegExp, wanted: string): string | undefined {
    const value = environment[name] || undefined
    if (value === undefined || pattern.test(value)) return value
    throw new Error(`${name} must be ${wanted}`)
  }
  function whole(name: string, least: number, most: number, fallback: number): number {
    const wanted = `a whole number from ${least} to ${most}`
    const value = Number(text(name, /^\s*\d+\s*$/, wanted) ?? fallback)
    if (value < least || value > most) throw new Error(`${name} must be ${wanted}`)
    return value
  }
  return {
    databaseUrl: environment.DATABASE_URL || undefined,
    port: whole('PORT', 0, 65_535, 3000),
    host: text('HOST', /^[\w.:-]+$/, 'a host name or an address') ?? '127.0.0.1',
    rateLimit: whole('RATE_LIMIT_MAX', 1, 1e9, 600),
    loginLimit: whole('LOGIN_LIMIT_MAX', 1, 1e9, 10),
    logLevel:
      text(
        'LOG_LEVEL',
        new RegExp(`^(${logLevels.join('|')})$`),
        `one of ${logLevels.join(', ')}`,
      ) ?? 'info',
    password: text('ADMIN_PASSWORD', /^.{1,256}$/, 'at most 256 characters'),
  }
}
