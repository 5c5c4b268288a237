import { button, element, fill } from './dom.js'
import { messageOf } from './http.js'
import { logIn, logOut, session, sessionEvents, useToken } from './session.js'
import { settings } from './settings.js'

const { login } = settings
export const loginLabel = login ? 'Log in' : 'Use a token'

function field(label: string, attributes: Record<string, string>) {
  const input = element('input', { required: true, spellcheck: 'false', ...attributes })
  return { input, label: element('label', { class: 'field' }, label, input) }
}

export function openLogin(): void {
  const nameLabel = (login?.usernameField ?? '').replace(/^./, (first) => first.toUpperCase())
  const name = field(nameLabel, {
    name: 'username',
    autocomplete: 'username',
    autocapitalize: 'off',
  })
  const secret = login
    ? field('Password', { name: 'password', type: 'password', autocomplete: 'current-password' })
    : field('Bearer token', { name: 'token', type: 'password', autocomplete: 'off' })
  const problem = element('p', { class: 'problem', role: 'alert' })
  const submit = element('button', { class: 'button primary', type: 'submit' }, loginLabel)

  async function onsubmit(event: Event): Promise<void> {
    event.preventDefault()
    submit.disabled = true
    fill(problem)
    try {
      if (login) await logIn(name.input.value, secret.input.value)
      else useToken(secret.input.value)
      dialog.close()
    } catch (error) {
      fill(problem, messageOf(error))
      submit.disabled = false
      secret.input.focus()
      secret.input.select()
    }
  }

  const dialog = element(
    'dialog',
    { 'aria-labelledby': 'login-title', onclose: () => dialog.remove() },
    element(
      'form',
      { onsubmit },
      element('h2', { id: 'login-title' }, loginLabel),
      element(
        'p',
        { class: 'muted' },
        login?.hint ?? 'Requests from this tab are then sent as you.',
      ),
      login && name.label,
      secret.label,
      problem,
      element(
        'div',
        { class: 'actions' },
        button('Cancel', () => dialog.close()),
        submit,
      ),
    ),
  )
  document.body.append(dialog)
  dialog.showModal()
}

/** Who is logged in, and one button that stays in place so that it keeps the focus. */
export function accountControl(): HTMLElement {
  const name = element('span', { class: 'user', role: 'status' })
  const action = button('', () => (session ? logOut() : openLogin()))
  function update(): void {
    fill(name, session?.name)
    fill(action, session ? 'Log out' : loginLabel)
    action.classList.toggle('primary', !session)
  }
  update()
  sessionEvents.addEventListener('user', update)
  return element('div', { class: 'account' }, name, action)
}
