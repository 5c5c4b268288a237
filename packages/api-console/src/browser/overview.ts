import type { Download, ErrorCode } from '../types.js'
import { badge, type Child, element, fill, routeName, tableFrame } from './dom.js'
import { messageOf, send } from './http.js'
import { session } from './session.js'
import { appUrl, consoleFolder, settings } from './settings.js'
import type { Outline } from './viewer-types.js'

function downloads(given: Download[]): HTMLElement {
  const problem = element('p', { class: 'problem', role: 'alert' })

  function link(label: string, url: URL): HTMLElement {
    const download = url.pathname.split('/').at(-1) || 'download'

    // A plain link cannot carry the token.
    async function onclick(event: Event): Promise<void> {
      fill(problem)
      if (!session) return
      event.preventDefault()
      try {
        const file = await (await send(url, { token: session.token })).blob()
        const href = URL.createObjectURL(file)
        element('a', { href, download }).click()
        setTimeout(() => URL.revokeObjectURL(href), 60_000)
      } catch (error) {
        fill(problem, `${label}: ${messageOf(error)}`)
      }
    }

    return element('a', { class: 'button download', href: url.href, download, onclick }, label)
  }

  return element(
    'div',
    { class: 'downloads' },
    link('OpenAPI', new URL('openapi.json', consoleFolder)),
    ...given.map(({ label, url }) => link(label, appUrl(url))),
    problem,
  )
}

function errorTable(codes: ErrorCode[]): Child {
  if (codes.length === 0) return undefined
  const headings = ['Error code', 'Status', 'Meaning'].map((name) =>
    element('th', { scope: 'col' }, name),
  )
  const rows = codes.map(({ status, code, meaning }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, element('code', {}, code)),
      element('td', {}, badge(status < 500 ? 'warn' : 'bad', String(status))),
      element('td', {}, meaning),
    ),
  )
  const head = element('thead', {}, element('tr', {}, ...headings))
  return tableFrame('Error codes', element('table', {}, head, element('tbody', {}, ...rows)))
}

/** Under the API's description: the downloads, every route by group, and the error codes. */
export function overview({ tags }: Outline): HTMLElement {
  const groups = tags.map(({ name, paths }) =>
    element(
      'section',
      { class: 'card group' },
      element('h2', {}, name),
      ...paths.map(({ elementId, method, path, summary }) =>
        element('a', { href: `#${elementId}`, title: summary }, routeName(method, path)),
      ),
    ),
  )
  return element(
    'div',
    { slot: 'overview', class: 'overview' },
    downloads(settings.reference?.downloads ?? []),
    element('div', { class: 'groups' }, ...groups),
    errorTable(settings.reference?.errorCodes ?? []),
  )
}
