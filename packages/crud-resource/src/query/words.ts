import { hash } from 'node:crypto'

/** What the index keeps of a word. A longer one ends in a digest of the whole. */
export const longestWord = 48

// Marks in other scripts, such as Devanagari vowels and the Japanese dakuten, make another word.
const accents = /(?=\p{M})[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Inherited}](?<![\u3099\u309a])/gu
// Transliteration writes apostrophes as modifier letters.
const separators = /(?:[^\p{L}\p{N}\p{M}]|[\u02b9-\u02bf])+/u
const ascii = /^[ -~]*$/

/** Letters whose stroke or ligature Unicode does not take apart. */
const plainLetters: Record<string, string> = {
  ...{ ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ŧ: 't' },
  ...{ æ: 'ae', œ: 'oe', þ: 'th', ß: 'ss', ς: 'σ' },
}
const otherLetters = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g')

function fold(text: string): string[] {
  if (ascii.test(text)) return text.toLowerCase().split(/[^a-z0-9]+/)
  return text
    .split(separators)
    .join(' ')
    .normalize('NFKD')
    .replace(accents, '')
    .toUpperCase()
    .toLowerCase()
    .replace(otherLetters, (letter) => plainLetters[letter] as string)
    .normalize('NFC')
    .split(separators)
}

function shorten(word: string): string {
  if (word.length <= longestWord) return word
  return `${[...word].slice(0, 12).join('')}#${hash('sha256', word).slice(0, 22)}`
}

/** The distinct words of a text, without case and accents. Stored indexes depend on these rules. */
export function wordsOf(text: string): Set<string> {
  const words = new Set<string>()
  for (const word of fold(text.replaceAll('\u00ad', ''))) if (word !== '') words.add(shorten(word))
  return words
}
