// What every part of the Data page uses.
import type { ComponentChildren } from 'preact'
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { messageOf, statusOf } from '../http.js'
import { loginLabel, openLogin } from '../login.js'
import { hasExpired, session } from '../session.js'
import { isRefusal } from '../states.js'
import { ApiError, curlOf } from './api.js'
import type { Resource } from './resources.js'
import { copy } from './transfer.js'
import { addressOf, go, type View } from './view.js'

interface Parent {
  children?: ComponentChildren
}

export interface Message {
  text: string
  isFailure?: boolean
  action?: { label: string; run(): void }
}

export interface Place {
  resource: Resource
  view: View
  /** Goes up after each change of the records, so that what shows them loads again. */
  revision: number
  /** Says what happened, and has the records read again. */
  report(message?: Message): void
}

export function Button(props: Parent & { kind?: string; disabled?: boolean; onClick(): void }) {
  const { kind = '', ...rest } = props
  return <button type="button" class={`button ${kind}`} {...rest} />
}

export function Link(props: Parent & { to: View; class?: string; isCurrent?: boolean }) {
  function follow(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    go(props.to)
  }
  const current = props.isCurrent ? 'page' : undefined
  return (
    <a href={addressOf(props.to)} class={props.class} aria-current={current} onClick={follow}>
      {props.children}
    </a>
  )
}

export function Notice({ title, text, children }: Parent & { title: string; text: string }) {
  return (
    <div class="notice" role="status">
      <h2>{title}</h2>
      <p class="muted">{text}</p>
      <div class="actions">{children}</div>
    </div>
  )
}

export function Waiting() {
  return (
    <p class="notice muted loading" role="status">
      Loading…
    </p>
  )
}

export function LogIn({ subject }: { subject: string }) {
  const text = hasExpired ? 'Your session has ended.' : 'You will see what your role may see.'
  return (
    <Notice title={`Log in to see ${subject}`} text={text}>
      <Button kind="primary" onClick={openLogin}>
        {loginLabel}
      </Button>
    </Notice>
  )
}

/** The message, with the faults that it only sums up. */
export function explain(error: unknown): string {
  const message = messageOf(error)
  const faults = (error instanceof ApiError ? error.faults : [])
    .filter((fault) => !message.includes(fault.message))
    .map((fault) => `${fault.field ?? ''} ${fault.message}`.trim())
  return faults.length > 0 ? `${message}: ${faults.join('; ')}` : message
}

export function Failure(props: Parent & { error: unknown; subject: string; retry(): void }) {
  const { error, subject, retry, children } = props
  if (isRefusal(error) && !session) return <LogIn subject={subject} />
  if (isRefusal(error)) {
    return (
      <Notice title={`This account may not see ${subject}`} text={explain(error)}>
        {children}
        <Button onClick={openLogin}>Use another account</Button>
      </Notice>
    )
  }
  return (
    <Notice title={`Could not load ${subject}`} text={explain(error)}>
      {children}
      {statusOf(error) !== 400 && <Button onClick={retry}>Try again</Button>}
    </Notice>
  )
}

/** A button with a small panel below it. The browser closes it on Escape or a click elsewhere. */
export function Menu(props: { label: string; children(close: () => void): ComponentChildren }) {
  const panel = useRef<HTMLDivElement>(null)
  const opener = useRef<HTMLButtonElement>(null)
  const [isOpen, setOpen] = useState(false)
  useLayoutEffect(() => {
    const [node, button] = [panel.current, opener.current]
    if (!node || !button) return
    button.popoverTargetElement = node
    if (!isOpen) return
    const { left, bottom } = button.getBoundingClientRect()
    node.style.top = `${bottom + 6}px`
    node.style.left = `${Math.max(8, Math.min(left, innerWidth - node.offsetWidth - 8))}px`
    node.style.maxHeight = `${innerHeight - bottom - 18}px`
    node.querySelector<HTMLElement>('select, input, button')?.focus()
  }, [isOpen])
  return (
    <>
      <button type="button" class="button" ref={opener}>
        {props.label}
      </button>
      <div
        class="menu"
        popover="auto"
        ref={panel}
        onToggle={() => setOpen(!!panel.current?.matches(':popover-open'))}
      >
        {isOpen && props.children(() => panel.current?.hidePopover())}
      </div>
    </>
  )
}

export function Panel(props: Parent & { title: string; caption: string; close(): void }) {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const [node, opener] = [dialog.current, document.activeElement as HTMLElement | null]
    node?.showModal()
    return () => {
      node?.close()
      opener?.focus()
    }
  }, [])
  // The control that had the focus may have gone with what the panel showed before.
  useEffect(() => {
    if (document.activeElement === document.body) dialog.current?.focus()
  })
  function cancel(event: Event): void {
    // A file chooser that is dismissed sends the same event.
    if (event.target !== dialog.current) return
    event.preventDefault()
    props.close()
  }
  return (
    <dialog
      class="panel"
      ref={dialog}
      tabindex={-1}
      aria-labelledby="panel-title"
      onCancel={cancel}
      {...{ closedby: 'any' }}
    >
      <header>
        <div>
          <small>{props.caption}</small>
          <h2 id="panel-title">{props.title}</h2>
        </div>
        <button type="button" class="dismiss" aria-label="Close" onClick={props.close}>
          ×
        </button>
      </header>
      {props.children}
    </dialog>
  )
}

export function RequestLine({ url }: { url: string }) {
  const [outcome, setOutcome] = useState('')
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(''), 3000)
    return () => clearTimeout(timer)
  }, [outcome])
  const copied = session ? 'Copied, with your token' : 'Copied'
  const line = url.slice(location.origin.length)
  return (
    <div class="request-line">
      <span class="method" data-method="GET">
        GET
      </span>
      <code title={line}>{line}</code>
      <button
        type="button"
        class="button small"
        aria-live="polite"
        onClick={({ currentTarget }) =>
          copy(curlOf(url), currentTarget)
            .then(() => copied, messageOf)
            .then(setOutcome)
        }
      >
        {outcome || 'Copy as curl'}
      </button>
    </div>
  )
}
