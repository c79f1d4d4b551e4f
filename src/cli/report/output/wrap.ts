/** Text by the columns that it takes on a terminal. */
import Table from 'cli-table3'

const ASCII = /^[ -~]*$/
const graphemes = new Intl.Segmenter()
const measured = new Map<string, number>()

function charactersOf(text: string): string[] {
  return ASCII.test(text) ? [...text] : Array.from(graphemes.segment(text), ({ segment }) => segment)
}

/** The table's own measure, so that the two agree. It has no other way to give it. */
function measure(character: string): number {
  const table = new Table({ style: { border: [], 'padding-left': 0, 'padding-right': 0 } })
  table.push([`.${character}`])
  const width = table.width - '|.|'.length
  measured.set(character, width)
  return width
}

export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length
  return charactersOf(text).reduce((sum, character) => sum + (measured.get(character) ?? measure(character)), 0)
}

/** Breaks at spaces, and inside a word that is too long. The table's own wrapping would cut such a word short. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text]
  const lines: string[] = []
  let used = Infinity
  const add = (piece: string, gap: string): void => {
    const needed = widthOf(piece)
    const fits = used + gap.length + needed <= width
    lines.push(fits ? `${lines.pop()}${gap}${piece}` : piece)
    used = fits ? used + gap.length + needed : needed
  }
  for (const word of text.split(' ')) {
    const pieces = widthOf(word) <= width ? [word] : charactersOf(word)
    for (const [index, piece] of pieces.entries()) add(piece, index === 0 ? ' ' : '')
  }
  return lines
}
