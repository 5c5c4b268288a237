import iconv from 'iconv-lite'

// The published detectors rank by the statistics of prose, and always name a winner. On a list of
// names they are often wrong. This only rules out readings that no language would have written.

const vowel = 'aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýœăąęěőůűıāēėīįūų'
const consonant = 'bcdfghjklmnpqstvwxz'

/** The letters beyond ASCII that one word may have together. */
const alphabets = [
  ...['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíñóúü', 'áàâãçéêíóôõú', 'àçèéíïòóúü', 'àèéìíòóùú'],
  ...['åäöéü', 'æøåéóòô', 'áðéíóúýþæöø', 'áâéèêëíïóôöúûü', 'äöõüšž'],
  ...['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  ...['âçğıîöşüû', 'āčēģīķļņšūž', 'ąčęėįšųūž'],
]

/** Where a letter does not stand, in any language that has it. */
const misplaced = new RegExp(
  [
    'ã(?![oe]|s?$)',
    'õ$|œ(?![uinlsbrd])|ų.|.{3}į.|ĺ(?![bchknpzžtč])|ŕ(?![bcčdlmnňšstvzž])',
    `ñ(?![${vowel}])|[${consonant}]ñ`,
    `ń[${vowel}]|(?<![${vowel}])ń`,
    'ă[oeaă]|ćo$|[ąę][aeiouy]',
    `(?<![${vowel}rl])[čćšžđşţğ](?![${vowel}rl]|[tkķpvčmn][${vowel}rj])`,
    `[${consonant}]č(?![${vowel}j])|[^aeou]č[rs]|ķ(?![eiēīu])|ý.*ý.*ý|[aeiou]ý|ý[aeiouy]`,
    `(?<![${vowel}])[ňřťďļņķģľ](?![${vowel}])`,
    '(?<![aeıioöuüâ])ğ|^[ðěůũ]|[ìù](?=.)(?<!où)|[ĺŕ][aeiouy]|(?<![a-zšžč])[ĺŕ]|[aeiouy][ĺŕě]',
    '[éíýěůűő]{2}|ÿ(?<![aeiou]ÿ)|þ(?![aeiouyáéíóúýæöjrv])',
  ].join('|'),
  'u',
)

/** Letters of the east, and spellings that only languages of the west have. */
const eastern = /[āēīūėįųķļņģčřěĺŕšžđćęą]/
const western = /[qx]|ll|tt|ss|ee|oo|eau|oi|ck(?![aeiouyáéý])|th|gh(?![ei])/

const hasOddCase = (word: string) =>
  /\p{Ll}[^\P{Lu}A-Z]|\p{Lu}[^\P{Lu}A-Z]\p{Ll}|[^\P{Lu}A-Z]\p{Lu}\p{Ll}/u.test(word)

/** Signs that stand beside a word or a number, and those that may stand between two words. */
const outerSigns = /^[€£¥¢§±№½¼¾‰]+$|^[«„“‘‚¿¡•©°]+|[€»“”’…°²³®™©ºª]+$/gu
const joiners = /[\0-@[-`{-\x7f\u00a0’´–—×·]+|(?<=\d)[°º]/u

function isLatin(word: string): boolean {
  const lower = word.replaceAll('İ', 'i').toLowerCase()
  const special = [...lower.replace(/[a-z]/g, '')]
  if (special.length === lower.length && lower.length > 2) return false
  if (lower.length === 1) return 'àèéáóåøíőµ'.includes(lower)
  return (
    alphabets.some((letters) => special.every((letter) => letters.includes(letter))) &&
    !misplaced.test(lower) &&
    !(eastern.test(lower) && western.test(lower))
  )
}

const isCyrillic = (word: string) =>
  /^(?:[а-яёіїєґў]+|[а-иклмнопрстуфхцчшђјљњћџѓќѕ]+)$/iu.test(word) &&
  !/^[ъьы]|[аеиоуыэюяъь][ъьы]|[бвгджзклмнпрстфхцчшщ]й|[бвгджзйклмнпстфхцчшщ]{5}/iu.test(word)

const isGreek = (word: string) =>
  /^[Ά-ώ]+$/u.test(word) &&
  !/ς.|.σ$|[άέήίόύώ].*[άέήίόύώ]|(?<![αεου])[ΐΰϊϋ]/u.test(word) &&
  // Every longer word in small letters has an accent.
  (word.length < 5 || /[άέήίόύώΐΰΆΈΉΊΌΎΏ]/u.test(word) || word === word.toUpperCase())

const written = (pattern: RegExp) => (word: string) => pattern.test(word)

type Page = [name: string, isWord: (word: string) => boolean]

/** Nearly any two bytes are some character in these, so only those in everyday use count. */
const common = (name: string, bytes: RegExp): Page => [
  name,
  (word) => !word.includes('\ufffd') && bytes.test(iconv.encode(word, name).toString('latin1')),
]

const pages: Page[] = [
  ['windows-1252', isLatin],
  ['windows-1250', isLatin],
  ['windows-1254', isLatin],
  ['windows-1257', isLatin],
  ['windows-1251', isCyrillic],
  ['windows-1253', isGreek],
  ['windows-1255', written(/^(?!.*[ךםןףץ].)[א-ת]+$/u)],
  ['windows-1256', written(/^(?!.*[ةى].)[ء-يپچژکگ]+$/u)],
  ['windows-874', written(/^(?![ะ-ฺๅ-๎])(?!.*[เ-ไ](?![ก-ฮ]))(?!.*[^ก-ฮ][ัิ-ฺ])[ก-๎]+$/u)],
  common('shift_jis', /^(?:[\x81-\x83\x88-\x98].)+$/s),
  common('gbk', /^(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe])+$/),
  common('big5', /^(?:[\xa1\xa4-\xc6].)+$/s),
  common('euc-kr', /^(?:[\xa1\xb0-\xc8][\xa1-\xfe])+$/),
]

/** Excel saves in these only when asked to, so they count where no code page of Windows reads as well. */
const olderPages: Page[] = [
  ['macintosh', isLatin],
  ['cp850', isLatin],
]

function isPlausible(text: string, isWord: (word: string) => boolean): boolean {
  // A letter on its own beside a number is a sign that was read in the wrong code page.
  if (/^[^\P{L}\0-\x7fªº]\d|\d[^\P{L}\0-\x7fªºµ\p{sc=Han}\p{sc=Hangul}гр]$/u.test(text))
    return false
  return text.split(joiners).every((piece) => {
    const word = piece.replace(outerSigns, '')
    return !/[^\0-\x7f]/.test(word) || (!hasOddCase(word) && isWord(word))
  })
}

/** The code pages in which these words read about as well as in any. None if they read badly in all. */
export function likelyCodePages(words: readonly Buffer[]): string[] {
  const count = ([name, isWord]: Page) => ({
    name,
    oddities: words.filter((word) => !isPlausible(iconv.decode(word, name), isWord)).length,
  })
  const fewestIn = (list: { oddities: number }[]) =>
    Math.min(...list.map(({ oddities }) => oddities))
  const [usual, older] = [pages.map(count), olderPages.map(count)]
  const counted = fewestIn(older) < fewestIn(usual) ? [...usual, ...older] : usual
  const fewest = fewestIn(counted)
  if (fewest > words.length / 8) return []
  // Real names break rules too, so a few more oddities decide nothing; nor does one alone speak
  // against the commonest code page.
  const slack = (name: string) => (name === 'windows-1252' && words.length > 3 ? 1 : 0)
  return counted
    .filter(({ name, oddities }) => oddities <= fewest * 2 + slack(name))
    .map(({ name }) => name)
}
