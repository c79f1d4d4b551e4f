/** Labelled rows as lines that fit a terminal. */

export type Tone = 'bold' | 'dim' | 'red' | 'yellow' | 'green'

export interface Terminal {
  columns: number
  /** Escapes what a terminal would act on. */
  harmless(text: string): string
  paint(tone: Tone | undefined, text: string): string
}

export interface Row {
  label: string
  /** Each starts a line. */
  values: string[]
  tone?: Tone
}

export interface Page {
  title: string
  /** What the object is, or what became of it. */
  verdict: string
  tone?: Tone
  rows: Row[]
}

const NO_BREAK = '\u00a0'
const INDENT = '  '
/** That of "Name servers". */
const LABEL_WIDTH = 12
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3fffd}]/gu

function widthOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '').replace(WIDE, '..')].length
}

/** Keeps a phrase on one line. */
export function unbroken(phrase: string): string {
  return phrase.replaceAll(' ', NO_BREAK)
}

/** A word that is too long stays whole, so that a URL or a name can be copied. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    const last = lines.at(-1)
    if (last !== undefined && widthOf(`${last} ${word}`) <= width) lines[lines.length - 1] = `${last} ${word}`
    else lines.push(word)
  }
  return lines.map((line) => line.replaceAll(NO_BREAK, ' '))
}

export function layOut({ title, verdict, tone, rows }: Page, { columns, harmless, paint }: Terminal): string {
  // A line break in a value could pass for a row of ours.
  const oneLine = (text: string): string => harmless(text.replace(/[ \t\r\n]+/g, ' ').trim())
  const width = columns - 2 * INDENT.length - LABEL_WIDTH
  const body = rows.flatMap(({ label, values, tone }) =>
    values
      .flatMap((value) => wrap(oneLine(value), width))
      .map((line, index) => {
        const head =
          index === 0 ? paint('dim', label) + ' '.repeat(LABEL_WIDTH - label.length) : ' '.repeat(LABEL_WIDTH)
        return INDENT + head + INDENT + paint(tone, line)
      }),
  )
  return [`${paint('bold', oneLine(title))}  ${paint(tone, verdict)}`, ...body].join('\n')
}
