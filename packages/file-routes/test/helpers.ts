import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileRoutes } from '@portcullis/file-routes'
import Fastify from 'fastify'
import type { Test } from 'tap'

/** Writes files by their paths into the test's own folder, and returns that folder. */
export function writeTree(t: Test, files: Record<string, string>): string {
  const root = t.testdir()
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  return root
}

export async function appWith(
  t: Test,
  files: Record<string, string>,
  options = {},
  app = Fastify(),
) {
  t.teardown(() => app.close())
  await app.register(fileRoutes, { directory: writeTree(t, files), ...options })
  await app.ready()
  return app
}

export const echo = 'export const GET = (request) => ({ ...request.params })'
