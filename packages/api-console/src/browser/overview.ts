import type { Download } from '../types.js'
import { element, fill, routeName } from './dom.js'
import { messageOf, send } from './http.js'
import { session } from './session.js'
import { appUrl, consoleFolder, settings } from './settings.js'
import type { Outline } from './viewer.js'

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

/** Under the API's description: the downloads, and every route by group. */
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
  )
}
