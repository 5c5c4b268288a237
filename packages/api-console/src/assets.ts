import { createHash } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { extname, sep } from 'node:path'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import type { FastifyReply, FastifyRequest } from 'fastify'

export interface Assets {
  /** Changes with any file, so that browsers may keep them all for good. */
  version: string
  files: Map<string, { type: string; plain: Buffer; zipped: Buffer }>
}

export type AssetRequest = FastifyRequest<{ Params: { version: string; file: string } }>

const types: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

const styles = ['shell', 'controls', 'reference', 'tables', 'traffic', 'data']
const dataStyles = ['tools', 'chart', 'table', 'changes', 'panel', 'form'].map(
  (part) => `data-${part}`,
)

/** Served beside the Data page's modules. An import map would have to be an inline script. */
const libraries = ['preact', 'preact/hooks', 'preact/jsx-runtime']
const fileOf = (library: string) => `${library.replace('/', '-')}.js`
const libraryImport = /\bfrom ?["'](preact(?:\/[\w-]+)?)["']/g

/** Each served name, and the files that it joins. */
async function locate(): Promise<[string, ...(string | URL)[]][]> {
  const { resolve } = createRequire(import.meta.url)
  const here = (path: string) => new URL(path, import.meta.url)
  const modules = (await readdir(here('browser'), { recursive: true }))
    .filter((name) => name.endsWith('.js'))
    .map((name) => name.replaceAll(sep, '/'))
    .sort()
  const sheets = [...styles, ...dataStyles].map((name) => here(`../static/${name}.css`))
  return [
    ['rapidoc.js', resolve('rapidoc')],
    ['uplot.js', resolve('uplot/dist/uPlot.esm.js')],
    ['console.css', resolve('uplot/dist/uPlot.min.css'), ...sheets],
    ['icon.svg', here('../static/icon.svg')],
    ...libraries.map((name): [string, string] => [`data/${fileOf(name)}`, resolve(name)]),
    ...modules.map((name): [string, URL] => [name, here(`browser/${name}`)]),
  ]
}

async function load(): Promise<Assets> {
  const entries = await Promise.all(
    (await locate()).map(async ([name, ...locations]) => {
      const parts = await Promise.all(locations.map((location) => readFile(location, 'utf8')))
      // The maps are not served.
      const text = parts.join('\n').replace(/^\/\/# sourceMappingURL=.*$/m, '')
      const plain = Buffer.from(
        text.replace(libraryImport, (_, from) => `from './${fileOf(from)}'`),
      )
      const type = types[extname(name)] as string
      return [name, { type, plain, zipped: await promisify(gzip)(plain) }] as const
    }),
  )
  const hash = createHash('sha256')
  for (const [name, { plain }] of entries) hash.update(name).update(plain)
  return { version: hash.digest('hex').slice(0, 12), files: new Map(entries) }
}

let loaded: Promise<Assets> | undefined

/** Held in memory, so that no request ever names a path on the disk. */
export function loadAssets(): Promise<Assets> {
  loaded ??= load()
  return loaded
}

const acceptsGzip = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i

export function sendAsset(
  assets: Assets,
  request: AssetRequest,
  reply: FastifyReply,
  folder = '',
): void {
  const file = assets.files.get(folder + request.params.file)
  if (!file) {
    reply.callNotFound()
    return
  }
  // During a rolling update a page may ask for another release's files. Ours must not be kept.
  const isCurrent = request.params.version === assets.version
  reply.type(file.type).headers({
    'cache-control': isCurrent ? 'max-age=31536000, immutable' : 'no-store',
    'x-content-type-options': 'nosniff',
  })
  const vary = reply.getHeader('vary')
  reply.header('vary', vary ? `${vary}, accept-encoding` : 'accept-encoding')
  if (acceptsGzip.test(request.headers['accept-encoding'] ?? '')) {
    reply.header('content-encoding', 'gzip').send(file.zipped)
  } else {
    reply.send(file.plain)
  }
}
