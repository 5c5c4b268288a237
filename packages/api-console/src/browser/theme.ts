import { element } from './dom.js'
import { stored } from './storage.js'

const choice = stored('localStorage', 'theme')
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const listeners: (() => void)[] = []

export let theme: 'light' | 'dark' = 'light'

export function onThemeChange(listener: () => void): void {
  listeners.push(listener)
}

/** Follows the system until the visitor chooses. */
export function themeSwitch(): HTMLElement {
  let chosen = choice.read()
  const control = element('button', { type: 'button', class: 'button theme', onclick: toggle })

  function apply(): void {
    theme = (chosen ? chosen === 'dark' : systemIsDark.matches) ? 'dark' : 'light'
    document.documentElement.dataset.theme = theme
    control.title = `Switch to the ${theme === 'dark' ? 'light' : 'dark'} theme`
    control.ariaLabel = control.title
    for (const listener of listeners) listener()
  }

  function toggle(): void {
    chosen = theme === 'dark' ? 'light' : 'dark'
    choice.write(chosen)
    apply()
  }

  systemIsDark.addEventListener('change', apply)
  apply()
  return control
}
