// Files in and out. Neither has a deadline, since the server sets its own; each can be cancelled.
import { session } from '../session.js'
import { ApiError, noAnswer, refusalOf, request } from './api.js'

/** A link cannot send a token, so the file is fetched first. */
export async function download(url: string, name: string, signal: AbortSignal): Promise<void> {
  const file = await (await request(url, { signal })).blob().catch(() => {
    throw new ApiError('The file was cut short, so it was not saved.')
  })
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

/** `fetch` cannot tell how much it has sent. */
export function upload(
  url: string,
  file: File,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<unknown> {
  const token = session?.token
  const form = new FormData()
  form.set('file', file)
  return new Promise<string>((resolve, reject) => {
    const call = new XMLHttpRequest()
    call.open('POST', url)
    if (token) call.setRequestHeader('authorization', `Bearer ${token}`)
    call.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total)
    call.onloadend = () => {
      if (call.status === 200) resolve(call.responseText)
      else reject(call.status ? refusalOf(call.status, call.responseText, token) : noAnswer())
    }
    signal.addEventListener('abort', () => call.abort())
    call.send(form)
  }).then(JSON.parse)
}

export async function copy(text: string, beside: Element): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text)
  // Over plain HTTP there is only the old way.
  const area = Object.assign(document.createElement('textarea'), { value: text })
  beside.after(area)
  area.select()
  const isCopied = document.execCommand('copy')
  area.remove()
  if (!isCopied) throw new Error('The browser refused to copy.')
}
