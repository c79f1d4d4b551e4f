import type { FieldName } from '../dialect/labels.js'
import type { BuiltInRegistry, Quirks } from '../dialect/quirks.js'
import bo from './bo.js'
import hk from './hk.js'
import it from './it.js'
import jp from './jp.js'
import ua from './ua.js'
import uk from './uk.js'

/** These registries' forms of a value cannot be taken for anything else, so they are tried where the registry is unknown. */
const LENDERS: BuiltInRegistry[] = [bo, hk, it, jp, ua, uk]

const parts: NonNullable<Quirks['parts']> = {}
for (const [field, own] of LENDERS.flatMap(({ quirks }) => Object.entries(quirks?.parts ?? {}))) {
  const earlier = parts[field as FieldName]
  parts[field as FieldName] = earlier ? (value, role) => earlier(value, role) ?? own(value, role) : own
}

/** An unknown server is most likely a gTLD's or a registrar's, and ICANN prescribes these queries for both. */
export default {
  servers: [],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  quirks: { parts },
} satisfies BuiltInRegistry
