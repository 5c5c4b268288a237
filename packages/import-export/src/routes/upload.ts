import { PassThrough, type Readable } from 'node:stream'
import { Busboy, type BusboyHeaders } from '@fastify/busboy'
import type { FastifyRequest } from 'fastify'
import { invalidError, mediaError, requestError, tooLargeError } from '../support/errors.js'
import { type Format, mediaTypes } from '../support/formats.js'
import type { Limits } from '../support/options.js'
import type { Spool } from '../support/spool.js'

export interface Upload {
  /** The content type, with its parameters. */
  type: string
  name?: string
  /** The other fields of a form. */
  fields: [name: string, value: string][]
}

/** Room for a form's boundaries and fields. */
const formSize = 65_536

const typedAs: Record<string, Format | undefined> = {
  [mediaTypes.csv]: 'csv',
  [mediaTypes.ndjson]: 'ndjson',
  [mediaTypes.xlsx]: 'xlsx',
  'application/csv': 'csv',
  'text/tab-separated-values': 'csv',
  'application/ndjson': 'ndjson',
  'application/jsonl': 'ndjson',
  'application/x-jsonlines': 'ndjson',
}
// What curl and browsers send for any file. On Windows, a CSV file is said to be Excel's.
const vague = /^(?:|text\/plain|application\/(?:octet-stream|vnd\.ms-excel|x-www-form-urlencoded))$/
const accepted = `send ${Object.values(mediaTypes).join(', ')} or multipart/form-data`

const essenceOf = (type: string) => (type.split(';')[0] as string).trim().toLowerCase()

const sizeError = ({ fileSize }: Limits) =>
  tooLargeError(`The file is larger than ${fileSize} bytes`)

/** Passes the body on within the limits. Stopping it leaves the connection open for the reply. */
function bounded(body: Readable, most: number, limits: Limits): Readable {
  const output = new PassThrough()
  const stop = (error: Error) => output.destroy(error)
  const expire = (message: string) => () => stop(requestError(408, 'REQUEST_TIMEOUT', message))
  const idle = setTimeout(
    expire(`No byte of the upload came for ${limits.idleTime} ms`),
    limits.idleTime,
  )
  const whole = setTimeout(
    expire(`The upload took over ${limits.uploadTime} ms`),
    limits.uploadTime,
  )
  const cutOff = () => stop(invalidError('file', 'did not arrive whole'))
  let size = 0
  const count = (chunk: Buffer) => {
    size += Buffer.byteLength(chunk)
    if (size > most) stop(sizeError(limits))
    else idle.refresh()
  }
  output.on('close', () => {
    clearTimeout(idle)
    clearTimeout(whole)
    body.off('data', count).unpipe(output)
  })
  if (body.destroyed) cutOff()
  body.on('error', cutOff).on('close', () => body.readableEnded || cutOff())
  return body.on('data', count).pipe(output)
}

async function store(file: Readable, spool: Spool, limits: Limits): Promise<void> {
  for await (const chunk of file) {
    if (spool.size + chunk.length > limits.fileSize) throw sizeError(limits)
    await spool.append(chunk)
  }
}

function receiveForm(body: Readable, type: string, spool: Spool, limits: Limits): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const malformed = () => reject(invalidError('body', 'is not a whole multipart form'))
    body.on('error', reject)
    const fields: Upload['fields'] = []
    let stored: Promise<Upload> | undefined
    try {
      const form = new Busboy({
        headers: { 'content-type': type } as BusboyHeaders,
        limits: { files: 1, fields: 20, fieldSize: 1000 },
      })
      form.on('file', (_field, file, name, _encoding, type) => {
        file.on('error', malformed)
        stored = store(file, spool, limits).then(() => ({ type, name, fields }))
        stored.catch(reject)
      })
      form.on('field', (name, value, _isNameCut, isCut) => {
        if (isCut)
          reject(invalidError(name, 'is too long for a parameter; is it meant to be a file?'))
        // A form sends its empty inputs too.
        if (value !== '') fields.push([name, value])
      })
      form.on('filesLimit', () => reject(invalidError('body', 'must have only one file')))
      form.on('fieldsLimit', () => reject(invalidError('body', 'has too many fields')))
      form.on('finish', () =>
        stored ? stored.then(resolve, reject) : reject(invalidError('file', 'is required')),
      )
      body.pipe(form.on('error', malformed))
    } catch {
      malformed()
    }
  })
}

/** Spools the file. No connection to the database is held meanwhile. */
export async function receive(
  request: FastifyRequest,
  spool: Spool,
  limits: Limits,
): Promise<Upload> {
  const { 'content-type': type = '', 'content-length': length } = request.headers
  const essence = essenceOf(type)
  const isForm = essence === 'multipart/form-data'
  if (!isForm && !Object.hasOwn(typedAs, essence) && !vague.test(essence)) {
    throw mediaError(`This route takes a file; ${accepted}`)
  }
  const most = limits.fileSize + (isForm ? formSize : 0)
  if (Number(length) > most) throw sizeError(limits)
  if (!request.body) return { type, fields: [] }
  const body = bounded(request.body as Readable, most, limits)
  try {
    if (isForm) return await receiveForm(body, type, spool, limits)
    await store(body, spool, limits)
    return { type, fields: [] }
  } finally {
    body.destroy()
  }
}

/** The first bytes come before any label, since people rename files. */
export async function formatOf({ type, name = '' }: Upload, spool: Spool): Promise<Format> {
  const start = (await spool.read(0, 256)).toString('latin1')
  if (start.startsWith('PK\x03\x04')) return 'xlsx'
  if (start.startsWith('\xd0\xcf\x11\xe0')) {
    throw mediaError(
      'This is an xls workbook, or one with a password; save it as plain xlsx or as CSV',
    )
  }
  if (start.startsWith('\x1f\x8b')) throw mediaError('This file is compressed; unpack it first')
  const essence = essenceOf(type)
  const labelled = Object.hasOwn(typedAs, essence) ? typedAs[essence] : undefined
  if (labelled) return labelled
  return /\.(?:ndjson|jsonl)$/i.test(name) ||
    /^[\s\0\xef\xbb\xbf\xff\xfe]*[{[][\s\0]*["{]/.test(start)
    ? 'ndjson'
    : 'csv'
}

export function charsetOf({ type }: Upload): string | undefined {
  return /;\s*charset\s*=\s*"?([\w.:-]{1,40})/i.exec(type)?.[1]
}
