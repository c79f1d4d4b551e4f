/** What a status means for the holder (RFC 8056, RFC 9083 §10.2.2). */
import type { Status } from '../../../parsers/record.js'
import type { Level } from '../../summary/row.js'

export type Tone = 'good' | 'warn' | 'bad' | 'plain'

export const LEVEL_WORDS: Record<Level, [word: string, tone: Tone | 'muted']> = {
  critical: ['Critical', 'bad'],
  warning: ['Warning', 'warn'],
  unknown: ['Unknown', 'muted'],
  ok: ['OK', 'good'],
}

const MEANINGS: Partial<Record<Status, [Tone, string]>> = {
  active: ['good', 'In use.'],
  inactive: ['warn', 'Not in use, or not delegated in the DNS.'],
  reserved: ['warn', 'Set aside, so not free.'],
  locked: ['plain', 'Cannot be changed.'],
  'client hold': ['bad', 'The registrar has taken it out of the DNS.'],
  'server hold': ['bad', 'The registry has taken it out of the DNS.'],
  'redemption period': ['bad', 'Deleted, but the holder can still restore it.'],
  'pending delete': ['bad', 'Its deletion is under way.'],
  'pending restore': ['bad', 'The holder has asked to restore it.'],
  'pending transfer': ['warn', 'A transfer is under way.'],
  'add period': ['plain', 'In the grace period after registration.'],
  'auto renew period': ['warn', 'In the grace period after an automatic renewal.'],
  'renew period': ['plain', 'In the grace period after a renewal.'],
  'transfer period': ['plain', 'In the grace period after a transfer.'],
  proxy: ['plain', 'A third party stands in for the real contact.'],
  private: ['plain', 'Not for publication.'],
}

const BLOCKED: Record<string, string> = {
  delete: 'deletion',
  renew: 'renewal',
  transfer: 'transfers',
  update: 'changes',
}

export function meaningOf(status: Status): [Tone, string?] {
  const [, who, action = ''] = /^(client|server) (\w+) prohibited$/.exec(status) ?? []
  if (who) return ['plain', `The ${who === 'client' ? 'registrar' : 'registry'} blocks ${BLOCKED[action]}.`]
  return MEANINGS[status] ?? ['plain']
}
