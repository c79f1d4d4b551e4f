import type { BuiltInRegistry, LabelledLine } from '../dialect/quirks.js'

/** An address goes on with no indent, so all that stands between it and "Tel" is part of it. */
function relabel(lines: LabelledLine[]): void {
  let address = -1
  for (const [at, line] of lines.entries()) {
    if (line.label === 'Address' && address < 0) address = at
    if (line.label !== 'Tel' || address < 0) continue
    const { label, meaning } = lines[address] as LabelledLine
    for (const part of lines.slice(address + 1, at)) Object.assign(part, { label, meaning, value: part.text })
    address = -1
  }
}

/** NIC Togo: the whole record again for each contact, with HTML entities. */
export default {
  servers: ['whois.nic.tg'],
  checked: ['whois.nic.tg'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Africa/Lome',
  statuses: { 'Activ&eacute;': ['active'], Activé: ['active'] },
  quirks: { relabel },
} satisfies BuiltInRegistry
