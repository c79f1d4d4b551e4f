/** Queries for what a record gives only as a handle. */
import type { Failure, FollowUp, ReadOptions } from '../parser.js'
import type { Contact, Domain, Host } from '../record.js'
import type { Dialect } from './dialect/dialect.js'
import { hasDetails } from './fields/settle.js'
import { ParsedReply } from './reply.js'

/** A handle comes from the reply, so it must not be able to add a flag to a query. */
const SAFE_HANDLE = /^[a-z\d][\w.:-]{0,63}$/i

export const fill = (template: string, key: string): string =>
  template === '{}' ? key : template.split('{}').join(key)

/** The handles that may be asked for, each once. */
export const safeHandles = (handles: string[]): string[] =>
  [...new Set(handles)].filter((handle) => SAFE_HANDLE.test(handle))

const sameHandle = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase()

function mergeContacts(stubs: Contact[], handle: string, reply: ParsedReply): FollowUp[] | Failure {
  const contact = reply.entity(handle)
  if (!contact) return reply.failure(reply.entities().length > 0)
  if (reply.ending() === 'cut') return { outcome: 'cut-short' }
  for (const stub of stubs) Object.assign(stub, contact, { roles: stub.roles, contacts: stub.contacts })
  reply.trace?.fold(contact, stubs[0] as Contact)
  reply.trace?.send()
  return []
}

function mergeHost(domain: Domain, handle: string, reply: ParsedReply): FollowUp[] | Failure {
  const { drafts } = reply
  const draft = drafts.find(
    ({ subject }) => subject.type === 'nameserver' && subject.name && sameHandle(subject.handle, handle),
  )
  if (!draft) return reply.failure(drafts.some(({ subject }) => subject.name !== ''))
  if (reply.ending() === 'cut') return { outcome: 'cut-short' }
  const host = reply.record(draft) as Host
  if (!domain.nameservers.some(({ name }) => name === host.name)) domain.nameservers.push(host)
  reply.trace?.send()
  return []
}

/** Name servers come first: they matter most if time runs out. */
export function followUpsOf(record: Domain | Host, hostHandles: string[], dialect: Dialect): FollowUp[] {
  if (record.type !== 'domain' || !dialect.followUps) return []
  const { contact, nameserver } = dialect.followUps
  const ofHosts = (nameserver ? safeHandles(hostHandles) : []).map((handle) => ({
    line: fill(nameserver as string, handle),
    merge: (bytes: Uint8Array, options: ReadOptions = {}) =>
      mergeHost(record, handle, new ParsedReply(bytes, dialect, 'nameserver', handle, options)),
  }))
  const stubs = contact ? record.contacts.filter((item) => !hasDetails(item)) : []
  const ofContacts = safeHandles(stubs.map((stub) => stub.handle ?? '')).map((handle) => ({
    line: fill(contact as string, handle),
    merge: (bytes: Uint8Array, options: ReadOptions = {}) =>
      mergeContacts(
        stubs.filter((stub) => stub.handle === handle),
        handle,
        new ParsedReply(bytes, dialect, 'entity', handle, options),
      ),
  }))
  return [...ofHosts, ...ofContacts]
}
