import { button, type Child, element } from './dom.js'
import { messageOf, statusOf } from './http.js'
import { loginLabel, openLogin } from './login.js'
import { hasExpired, session } from './session.js'

/** One of the console's pages. It is built on the first visit, and kept. */
export interface Page {
  node: HTMLElement
  show(): void
  hide?(): void
}

export function notice(title: string, text: string, action?: Child): HTMLElement {
  return element(
    'div',
    { class: 'notice', role: 'status' },
    element('h2', {}, title),
    element('p', { class: 'muted' }, text),
    action,
  )
}

export function loading(): HTMLElement {
  return element('p', { class: 'notice muted loading', role: 'status' }, 'Loading…')
}

export function isRefusal(error: unknown): boolean {
  return statusOf(error) === 401 || statusOf(error) === 403
}

/** Says why `subject` cannot be shown, and what to do about it. */
export function failure(error: unknown, subject: string, retry: () => void): HTMLElement {
  if (!isRefusal(error)) {
    return notice(`Could not load ${subject}`, messageOf(error), button('Try again', retry))
  }
  if (session) {
    const another = button('Use another account', openLogin)
    return notice(`This account may not see ${subject}`, messageOf(error), another)
  }
  const reason = statusOf(error) === 403 ? messageOf(error) : 'This page is not open to everyone.'
  return notice(
    `Log in to see ${subject}`,
    hasExpired ? 'Your session has ended.' : reason,
    button(loginLabel, openLogin, 'primary'),
  )
}

export function pageHeading(title: string, summary: Child, ...controls: Child[]): HTMLElement {
  return element(
    'div',
    { class: 'heading' },
    element('div', {}, element('h1', {}, title), element('p', { class: 'muted' }, summary)),
    ...controls,
  )
}
