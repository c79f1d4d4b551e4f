/** A domain's `secureDNS` (RFC 9083 §5.3). */
import type { Domain, DsRecord, KeyRecord } from '../record.js'
import { dsFrom, keyFrom, readSigned } from '../values/dnssec.js'
import { isObject, listOf, textOf } from './json.js'
import { Members } from './members.js'

/** No digest is shorter than MD5's, whatever its type. */
const MIN_DIGEST = 32

function readDs(item: Members): DsRecord | undefined {
  const ds = dsFrom(...['keyTag', 'algorithm', 'digestType', 'digest'].map((name) => textOf(item.take(name))))
  return ds && ds.digest.length >= MIN_DIGEST ? ds : undefined
}

function readKey(item: Members): KeyRecord | undefined {
  return keyFrom(...['flags', 'protocol', 'algorithm', 'publicKey'].map((name) => textOf(item.take(name))))
}

function readAll<T>(secure: Members, name: string, reader: (item: Members) => T | undefined): T[] {
  return secure.list(name, (json) => {
    const item = new Members(isObject(json) ? json : {})
    const value = reader(item)
    if (value) secure.leaveRest(name, item)
    return value
  })
}

export function readSecureDns(owner: Members, domain: Domain): void {
  const [json, ...others] = listOf(owner.peek('secureDNS'))
  if (!isObject(json) || others.length > 0) return
  owner.take('secureDNS')
  const secure = new Members(json)
  domain.ds = readAll(secure, 'dsData', readDs)
  domain.keys = readAll(secure, 'keyData', readKey)
  const stated = secure.peek('delegationSigned')
  domain.delegationSigned = typeof stated === 'boolean' ? stated : readSigned(textOf(stated))
  if (domain.delegationSigned !== undefined) secure.take('delegationSigned')
  // DENIC gives keys and no flag.
  else if (stated === undefined && domain.ds.length + domain.keys.length > 0) domain.delegationSigned = true
  owner.leaveRest('secureDNS', secure)
}
