import { element, fill } from './dom.js'
import { accountControl } from './login.js'
import { restoreSession } from './session.js'
import { settings } from './settings.js'
import { failure, loading, type Page } from './states.js'
import { themeSwitch } from './theme.js'

interface Tab {
  name: 'reference' | 'data' | 'access' | 'traffic'
  label: string
  load(): Promise<{ createPage(): Page }>
}

// Loaded on the first visit: the viewer and the charts are most of the console's weight.
const allTabs: Tab[] = [
  { name: 'reference', label: 'Reference', load: () => import('./reference.js') },
  { name: 'data', label: 'Data', load: () => import('./data/page.js') },
  { name: 'access', label: 'Access', load: () => import('./access.js') },
  { name: 'traffic', label: 'Traffic', load: () => import('./traffic.js') },
]
const isFirst = ({ name }: Tab) => Number(name === settings.firstPage)
const tabs = allTabs.filter(({ name }) => settings[name]).sort((a, b) => isFirst(b) - isFirst(a))
const links = new Map(tabs.map((tab) => [tab, tabLink(tab)]))
const pages = new Map<Tab, Page>()
const placeholder = element('div')
const content = element('div', { class: 'content', tabindex: '-1' }, placeholder)
let current: Tab | undefined

// The page is named in the query, because the viewer keeps its place in the fragment.
function tabLink(tab: Tab): HTMLAnchorElement {
  const query = tab === tabs[0] && !settings.firstPage ? '' : `?page=${tab.name}`
  const link = element('a', { href: location.pathname + query }, tab.label)
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    if (tab !== current) history.pushState(null, '', link.href + location.hash)
    void showPage()
  })
  return link
}

async function showPage(): Promise<void> {
  // A link to a route names no page, whichever comes first.
  const wanted = new URLSearchParams(location.search).get('page') ?? (location.hash && 'reference')
  const tab = tabs.find(({ name }) => name === wanted) ?? (tabs[0] as Tab)
  if (tab === current) return
  current = tab
  document.title = `${tab.label} · ${settings.title}`
  for (const [other, link] of links) link.ariaCurrent = other === tab ? 'page' : null
  for (const page of pages.values()) {
    page.node.hidden = true
    page.hide?.()
  }
  fill(placeholder, loading())
  try {
    const { createPage } = await tab.load()
    if (tab !== current) return
    const page = pages.get(tab) ?? createPage()
    if (!pages.has(tab)) content.append(page.node)
    pages.set(tab, page)
    fill(placeholder)
    page.node.hidden = false
    page.show()
  } catch (error) {
    // A browser remembers a module that failed to load, so only a reload can try again.
    if (tab === current)
      fill(
        placeholder,
        failure(error, 'this page', () => location.reload()),
      )
  }
}

restoreSession()
const icon = new URL('icon.svg', import.meta.url).href
fill(
  document.body,
  element('button', { class: 'button skip', onclick: () => content.focus() }, 'Skip to content'),
  element(
    'header',
    { class: 'bar' },
    element(
      'span',
      { class: 'brand' },
      element('img', { src: icon, alt: '' }),
      element('span', {}, settings.title),
    ),
    element('nav', { 'aria-label': 'Console' }, ...links.values()),
    element('div', { class: 'tools' }, themeSwitch(), accountControl()),
  ),
  content,
)
addEventListener('popstate', showPage)
await showPage()
