export type Child = Node | string | false | null | undefined

type Attributes = Record<string, string | boolean | undefined | ((event: Event) => void)>

/** Strings become text nodes. No module of the console parses HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name.slice('on'.length), value)
    else if (typeof value === 'string') node.setAttribute(name, value)
    else if (value) node.setAttribute(name, '')
  }
  fill(node, ...children)
  return node
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)))
}

export function button(label: string, onclick: () => void, kind = ''): HTMLButtonElement {
  return element('button', { type: 'button', class: `button ${kind}`, onclick }, label)
}

export function badge(tone: 'good' | 'bad' | 'warn' | 'accent' | 'plain', text: string) {
  return element('span', { class: `badge ${tone}` }, text)
}

export function routeName(method: string, path: string): HTMLElement {
  const [first, ...rest] = path.split(/(?=\/)/)
  const breakable = [first, ...rest.flatMap((part) => [element('wbr'), part])]
  return element(
    'span',
    { class: 'route' },
    element('span', { class: 'method', 'data-method': method.toUpperCase() }, method.toUpperCase()),
    ' ',
    element('code', {}, ...breakable),
  )
}

/** A table's frame, which the keyboard can scroll when the table is wider than the screen. */
export function tableFrame(label: string, table: HTMLTableElement): HTMLElement {
  const attributes = { class: 'card frame', role: 'region', 'aria-label': label, tabindex: '0' }
  return element('div', attributes, table)
}
