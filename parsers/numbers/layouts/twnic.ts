/** TWNIC's short replies: a name, a block, and a mail address beneath each contact's heading. */
import type { Role } from '../../record.js'
import { contains } from '../../values/ip.js'
import { placeContact } from '../common/contacts.js'
import { found } from '../common/leftovers.js'
import { placeAll, placeText, traced } from '../common/place.js'
import { activeNetwork, enclosing, firstAddress, rangeText, readRange } from '../common/ranges.js'
import {
  CUT_SHORT,
  endsMidLine,
  type Field,
  type Layout,
  notesOutside,
  type Reply,
  unanswered,
  valueFor,
} from '../common/reply.js'
import { ASK_APNIC, withoutRecord } from '../common/rirs.js'

const ROLES = new Map<string, Role>([
  ['administrator contact', 'administrative'],
  ['technical contact', 'technical'],
  ['abuse contact', 'abuse'],
])

function readRecords({ lines }: Reply): Field[][] {
  const records: Field[][] = []
  let key = ''
  let labelDepth = 0
  lines.forEach((written, line) => {
    const text = written.trim()
    const depth = written.length - written.trimStart().length
    // What is indented beneath a heading is its value, whatever it says.
    const isBeneath = ROLES.has(key) && depth > labelDepth
    const [, label, value = text] = (!isBeneath && /^([A-Za-z ]{1,40}):(.*)/.exec(text)) || []
    if (label || text === '') key = label?.toLowerCase() ?? ''
    if (label) labelDepth = depth
    if (label && key === 'netname') records.push([])
    if (text !== '') records.at(-1)?.push({ line, count: 1, key, value: value.trim() })
  })
  return records
}

export const twnic: Layout = {
  read(reply, query) {
    const records = readRecords(reply)
    const notes = notesOutside(reply, records)
    if (records.length === 0) return withoutRecord(reply, notes)
    const hasLastPart = records.at(-1)?.some(({ key, value }) => key === 'technical contact' && value !== '')
    if (endsMidLine(reply) || (reply.endUnsure && !hasLastPart)) return CUT_SHORT
    const rangeOf = (fields: Field[]) => readRange(valueFor(fields, 'netblock') ?? '')
    const around = query.type === 'ip' ? enclosing(records, rangeOf, firstAddress(query)) : []
    const best = around.find(({ range }) => query.type === 'ip' && contains(range, query))
    if (!best) return around.length > 0 ? ASK_APNIC : unanswered(reply, records.some(rangeOf))
    const network = activeNetwork(best.range, rangeText(best.range))
    const block = best.item.find(({ key }) => key === 'netblock')
    placeAll(reply, best.item, network, (field) => {
      const role = ROLES.get(field.key)
      if (role) return placeContact(reply, field, network, role, 'email')
      if (field === block) return traced(reply, field, network, 'first')
      return field.key === 'netname' && placeText(reply, field, network, 'name')
    })
    const related = records.map((fields) => ({ title: 'Related network', fields }))
    const reading = found(reply, network, { notes, prose: { heading: /^$/ }, related })
    if (!hasLastPart) reading.truncated = 'cut'
    return reading
  },
}
