/** RPSL objects that stand in for a resource that another registry holds. */
import type { Elsewhere } from '../../parser.js'
import type { IpRange } from '../../values/ip.js'
import { isEverything } from '../common/ranges.js'
import { valueFor, valuesFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { type RpslObject, type RpslRules, sourceOf } from './rpsl-objects.js'

const NAMES = /^(?:ERX-NETBLOCK|IANA-(?:BLK|BLOCK|NETBLOCK-\d+))$/i

/** A holder can give a network any name, but not the registry's own status, nor leave out a maintainer of its own. */
function isRegistrysOwn({ fields }: RpslObject, { maintainers }: RpslRules): boolean {
  if (/^ALLOCATED UNSPECIFIED$/i.test(valueFor(fields, 'status') ?? '')) return true
  // An NIR's copy has no maintainers.
  if (rirNamedIn(sourceOf({ fields })) === undefined) return false
  return fields.every(({ key, value }) => !key.startsWith('mnt-') || maintainers.test(value))
}

export function networkPlaceholder(object: RpslObject, range: IpRange, rules: RpslRules): Elsewhere | undefined {
  const name = valueFor(object.fields, 'netname') ?? ''
  const isStandIn = (NAMES.test(name) || rules.placeholderNames?.test(name)) && isRegistrysOwn(object, rules)
  return isStandIn || isEverything(range) ? elsewhere(undefined) : rules.transfer?.(object)
}

export function autnumPlaceholder(object: RpslObject, rules: RpslRules): Elsewhere | undefined {
  const stub = rules.transfer?.(object)
  if (stub || object.type !== 'as-block') return stub
  // Only registries write as-blocks.
  const description = valuesFor(object.fields, 'descr').join('\n')
  if (/\bnot (?:managed|allocated|administered)|\bIANA\b/i.test(description)) return elsewhere(undefined)
  const holder = rirNamedIn(description)
  return holder && holder !== (rirNamedIn(sourceOf(object)) ?? holder) ? elsewhere(holder) : undefined
}
