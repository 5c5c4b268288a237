import { TextDecoder } from 'node:util'
import { HttpError } from '../errors/classes.js'
import { clip } from '../support.js'

const QUOTE = 0x22
const BACKSLASH = 0x5c

/** Turns the chunks of a JSON body into text, and throws a 4xx where that would garble it. */
export class JsonText {
  #decoder: TextDecoder | undefined
  #head: Buffer = Buffer.alloc(0)
  #depth = 0
  #inString = false
  #escaped = false

  constructor(
    private readonly charset: string,
    private readonly maxDepth: number,
    /** Leaves a UTF-8 byte-order mark in, so that such a body comes out as it went in. */
    private readonly keepsMark: boolean,
  ) {}

  /** Call it with no chunk at the end. */
  decode(chunk?: Buffer): string {
    let bytes = chunk
    if (this.#decoder === undefined) {
      if (chunk !== undefined) {
        this.#head = this.#head.length === 0 ? chunk : Buffer.concat([this.#head, chunk])
        if (this.#head.length < 3) return ''
      }
      bytes = this.#head
      const encoding = encodingOf(bytes, this.charset)
      this.#decoder = decoderFor(encoding, this.keepsMark && encoding === 'utf-8')
    }
    let text: string
    try {
      text = this.#decoder.decode(bytes, { stream: true })
      if (chunk === undefined) text += this.#decoder.decode()
    } catch (cause) {
      const name = this.#decoder.encoding.toUpperCase()
      const message = `The body is not valid ${name}; send UTF-8 or declare its charset`
      throw new HttpError(400, message, { code: 'INVALID_ENCODING', cause })
    }
    this.#measure(text)
    return text
  }

  /** Counts nesting before any parser has to build it. */
  #measure(text: string): void {
    let depth = this.#depth
    let inString = this.#inString
    let index = this.#escaped ? 1 : 0
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index)
      if (code === QUOTE) inString = !inString
      else if (inString) index += code === BACKSLASH ? 1 : 0
      else if (code === 0x5d || code === 0x7d) depth--
      else if ((code === 0x5b || code === 0x7b) && ++depth > this.maxDepth) {
        const message = `The body is nested more than ${this.maxDepth} levels deep`
        throw new HttpError(400, message, { code: 'JSON_TOO_DEEP' })
      }
    }
    this.#depth = depth
    this.#inString = inString
    this.#escaped = index > text.length
  }
}

/** A byte-order mark wins over the header, as it does in browsers. */
function encodingOf([first, second, third]: Buffer, charset: string): string {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  // JSON starts with an ASCII character, which shows the byte order.
  if (charset === 'utf-16') return first === 0 ? 'utf-16be' : 'utf-16le'
  // The decoder would take ASCII for Windows-1252, and so accept any byte.
  return /^(us-)?ascii$/.test(charset) ? 'utf-8' : charset
}

function decoderFor(encoding: string, ignoreBOM: boolean): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM })
  } catch (cause) {
    const message = `The charset "${clip(encoding, 40)}" is not supported; send UTF-8`
    throw new HttpError(415, message, { code: 'UNSUPPORTED_CHARSET', cause })
  }
}
