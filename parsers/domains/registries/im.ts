import { meaning } from '../dialect/labels.js'
import type { BuiltInRegistry, LabelledLine } from '../dialect/quirks.js'

const isName = (line: LabelledLine | undefined): boolean => /^name *(?::|$)/i.test(line?.text ?? '')

/**
 * "Name" and "Address" may stand above their values, with no colon and no indent. An address ends only at a heading
 * over another name, or at the last "Domain Details", so that none of its lines can pass for a field.
 */
function relabel(lines: LabelledLine[]): void {
  const details = lines.findLastIndex(({ text }) => text.toLowerCase() === 'domain details')
  let isInAddress = false
  for (let at = 0; at < lines.length; at++) {
    const [line, next] = [lines[at] as LabelledLine, lines[at + 1]]
    const isOfRecord =
      details < 0 &&
      /^(?:expiry date|name server):/i.test(line.text) &&
      lines.slice(at + 1, at + 4).every(({ label }) => label !== '')
    if (at === details || isOfRecord || (line.meaning?.field === 'role' && isName(next))) isInAddress = false
    else if (isInAddress) Object.assign(line, { label: 'Address', value: line.text, meaning: meaning('address') })
    else if (line.text.toLowerCase() === 'address') isInAddress = true
    else if (line.text.toLowerCase() === 'name' && next && next.text.toLowerCase() !== 'address') {
      Object.assign(line, { label: 'Name', value: '', meaning: meaning('name') })
      Object.assign(next, { label: 'Name', value: next.text, meaning: meaning('name') })
      at++
    }
  }
}

/** The .im registry: headings with no blank lines, day first. */
export default {
  servers: ['whois.nic.im'],
  checked: ['whois.nic.im'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Isle_of_Man',
  dateOrder: 'day-first',
  labels: { 'Domain Managers': 'registrar' },
  quirks: { relabel },
} satisfies BuiltInRegistry
