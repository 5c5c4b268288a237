/** Names come from the database, and must not move the cursor or start a line of their own. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The message without the password of any of these URLs, however a driver has spelled it. */
export function withoutSecrets(message: string, urls: string[]): string {
  const secrets = urls
    .flatMap((url) => [
      /\/\/[^:/]*:(.+)@/s.exec(url)?.[1] ?? [],
      [...url.matchAll(/[?&]\w*(?:password|passphrase|pwd)=([^&]+)/gi)].map(
        (match) => match[1] as string,
      ),
    ])
    .flat()
  let text = message
  for (const secret of secrets.flatMap((each) => [each, decoded(each)])) {
    const escaped = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    // A short one is hidden only as a whole word, or no message could be read.
    text = text.replace(
      new RegExp(secret.length < 6 ? `(?<!\\w)${escaped}(?!\\w)` : escaped, 'g'),
      '***',
    )
  }
  return text
}
