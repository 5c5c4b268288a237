import { invalidOption } from './errors.js'
import type { Wiring } from './wiring.js'

export async function addMcp({ app, options: { mcp = false }, title }: Wiring): Promise<void> {
  if (!mcp) return
  const { mcpServer } = await import('@portcullis/mcp-server').catch((cause) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause
    throw Object.assign(invalidOption('mcp needs @portcullis/mcp-server; install it'), { cause })
  })
  // The only earlier routes are the Postman files, which are hidden.
  await app.register(mcpServer, {
    name: title,
    earlierRoutes: 'ignore',
    ...(mcp === true ? {} : mcp),
  })
}
