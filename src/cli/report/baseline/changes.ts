/** The facts that a baseline watches, and when a new value of each is a change. */
import { isPrivacyService, markerOf } from '../../../../parsers/values/privacy.js'
import { DAY_MS } from '../../../summary/expiry.js'
import { SLACK_MS } from '../../../summary/renewal.js'
import { nameserverNames } from '../../../summary/row.js'
import type { ChangeCode, Concern, Summary } from '../../../summary/types.js'
import type { Facts } from './file.js'

export interface Comparison {
  summary: Summary
  /** The old value came by the other protocol, which may give more, or give it in another form. */
  isAcross: boolean
  /** The registry's record lacks a part. */
  isPartial: boolean
}

export interface Watch<T> {
  code: ChangeCode
  level: Concern['level']
  /** Undefined where the answer does not give it. */
  read(summary: Summary): T | undefined
  hasChanged(old: T, now: T, comparison: Comparison): boolean
  /** What to store where it has not changed. Undefined stores nothing. */
  keep(old: T | undefined, now: T): T | undefined
  text(old: T, now: T): string
}

type Registrar = NonNullable<Facts['registrar']>

/** Without case, accents and punctuation. */
function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/(?<=[a-z])\p{M}+|[.'’]/giu, '')
  return plain.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
}

function isSameName(one: string, other: string): boolean {
  const [a, b] = [wordsOf(one), wordsOf(other)]
  return a.join('') === b.join('') || a.sort().join() === b.sort().join()
}

function isAmong(names: string[], others: string[]): boolean {
  return names.every((name) => others.some((other) => isSameName(name, other)))
}

/** One service may add "t/a ..." to the name, or give a handle such as REG-HARBOUR in its place. */
function mayBeOneRegistrar(one: string, other: string): boolean {
  const isHandle = (name: string): boolean => /^[A-Z\d_-]+$/.test(name)
  return isHandle(one) !== isHandle(other) || wordsOf(one)[0] === wordsOf(other)[0]
}

function registrarText({ name, ianaId }: Registrar): string {
  return name && ianaId ? `${name} (IANA ID ${ianaId})` : (name ?? `IANA ID ${ianaId}`)
}

const hostsText = (hosts: string[]): string => hosts.join(', ') || 'none'
/** Only a safeguard that is there is stored, since only its loss is a change. */
const ifOn = (old: boolean | undefined, now: boolean): boolean | undefined => old || now || undefined

/** The most urgent first. */
export const WATCHES: { [fact in keyof Required<Facts>]: Watch<NonNullable<Facts[fact]>> } = {
  created: {
    code: 'reregistered',
    level: 'critical',
    read: ({ dates }) => dates.created ?? undefined,
    hasChanged: (old, now, { isAcross }) => Date.parse(now) - Date.parse(old) >= (isAcross ? SLACK_MS : DAY_MS),
    keep: (old, now) => old ?? now,
    text: (old, now) =>
      `It was dropped and registered anew: its creation date changed from ${old.slice(0, 10)} to ${now.slice(0, 10)}.`,
  },
  registrar: {
    code: 'registrar-changed',
    level: 'critical',
    read: ({ registrar: { name, ianaId } }) =>
      name || ianaId ? { name: name ?? undefined, ianaId: ianaId ?? undefined } : undefined,
    hasChanged(old, now, { isAcross }) {
      if (old.ianaId && now.ianaId) return Number(old.ianaId) !== Number(now.ianaId)
      if (!old.name || !now.name || isSameName(old.name, now.name)) return false
      return !isAcross || !mayBeOneRegistrar(old.name, now.name)
    },
    keep: (old, now) => ({ name: old?.name ?? now.name, ianaId: old?.ianaId ?? now.ianaId }),
    text: (old, now) => `The registrar changed from ${registrarText(old)} to ${registrarText(now)}.`,
  },
  holder: {
    code: 'holder-changed',
    level: 'critical',
    read({ contacts: { registrant } }) {
      const names = [...new Set([registrant?.name ?? [], registrant?.organization ?? []].flat())]
      // Neither a masked name nor a privacy service says who the holder is.
      const known = names.some(isPrivacyService) ? [] : names.filter((name) => !markerOf(name))
      return known.length > 0 ? known : undefined
    },
    // An answer may withhold either the name or the organisation.
    hasChanged: (old, now) => !isAmong(old, now) && !isAmong(now, old),
    keep: (old, now) => (old && isAmong(now, old) ? old : now),
    text: (old, now) => `The holder changed from "${old.join(', ')}" to "${now.join(', ')}".`,
  },
  nameservers: {
    code: 'nameservers-changed',
    level: 'critical',
    read: nameserverNames,
    hasChanged(old, now, { isAcross, isPartial, summary }) {
      // Some services list no name servers at all.
      if (isAcross && (old.length === 0 || (now.length === 0 && !summary.status.includes('inactive')))) return false
      if (isPartial) return now.some((host) => !old.includes(host))
      return `${old.toSorted()}` !== `${now}`
    },
    keep: (old, now) => old ?? now,
    text: (old, now) => `The name servers changed from ${hostsText(old)} to ${hostsText(now)}.`,
  },
  transferLock: {
    code: 'transfer-lock-removed',
    level: 'warning',
    read: ({ status }) =>
      status.length > 0 ? status.some((each) => /transferProhibited$|^locked$/i.test(each)) : undefined,
    // Where there is an IANA ID, both services give EPP's statuses. Elsewhere, one may show no locks.
    hasChanged: (old, now, { isAcross, isPartial, summary }) =>
      old && !now && !isPartial && (!isAcross || summary.registrar.ianaId !== null),
    keep: ifOn,
    text: () => 'The transfer lock is gone: it changed from locked to unlocked.',
  },
  dnssec: {
    code: 'dnssec-removed',
    level: 'warning',
    read: ({ dnssec }) => dnssec.signed ?? undefined,
    hasChanged: (old, now) => old && !now,
    keep: ifOn,
    text: () => 'DNSSEC is gone: it changed from signed to unsigned.',
  },
}
