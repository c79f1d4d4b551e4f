/** Which separator a registry's lines have. */
import { SEPARATORS, type Separator } from '../../parsers/domains/dialect/definition.js'
import { compileLabels, foldLabel } from '../../parsers/domains/dialect/labels.js'
import { SPLITS } from '../../parsers/domains/layouts/labelling.js'
import { exceedsWords, isComment, PROSE_WORDS } from '../../parsers/domains/layouts/tree.js'
import { linesIn, mayBeLabel } from './fields.js'
import { dateIn, hostsIn } from './values.js'

/** Legal text and addresses part now and then too, but seldom before a name or a date. */
const WEIGHT_OF_DATA = 5
const MAX_LINES = 1000
/** In `Label   : value`, the gap is only padding. */
const OTHER_SEPARATOR = /^[.\s]*[:=]/

/** The separator that parts the most labels from their values. */
export function layoutOf(texts: string[]): Separator {
  const known = compileLabels()
  const lines = texts.flatMap((text) => linesIn(text).slice(0, MAX_LINES)).filter((line) => !isComment(line))
  const scores = SEPARATORS.map((separator) => {
    const weights = new Map<string, number>()
    for (const { text } of lines) {
      const [label = '', value = ''] = SPLITS[separator](text, known) ?? []
      if (value === '' || OTHER_SEPARATOR.test(value) || exceedsWords(value, PROSE_WORDS)) continue
      if (!mayBeLabel(label) || (separator !== 'brackets' && /[[=]/.test(label))) continue
      const weight = hostsIn(value).length > 0 || dateIn(value) ? WEIGHT_OF_DATA : 1
      const key = foldLabel(label)
      weights.set(key, Math.max(weight, weights.get(key) ?? 0))
    }
    return [...weights.values()].reduce((sum, weight) => sum + weight, 0)
  })
  return SEPARATORS[scores.indexOf(Math.max(...scores))] as Separator
}
