/** The objects in a reply of RIPE's server or a descendant, each with the server's comments on it. */
import type { Elsewhere, Query } from '../../parser.js'
import { type Field, type Notes, type Reply, valueFor } from '../common/reply.js'
import { readClasses } from './classes.js'
import type { WhoisObject } from './objects.js'

export interface RpslObject extends WhoisObject {
  captions: Notes
  /** The `% Abuse contact for` comment, with the address as its value. */
  abuse?: Field
}

/** How one registry's replies differ. */
export interface RpslRules {
  banner: RegExp
  /** The last line of a whole reply, if it has one. */
  closing?: RegExp
  /** Whether a reply without that line may lack the very object that answers the query. */
  mayLackAnswer?(objects: RpslObject[], query: Query): boolean
  /** Where there is no such line: whether the objects show that something is missing. */
  lacksEnd?(reply: Reply, objects: RpslObject[], query: Query): boolean
  /** Where a resource is asked for without its contacts, and follow-ups fetch them. */
  contacts?: { areLeftOut(reply: Reply): boolean; lineFor(handle: string): string }
  /** The names of its stand-ins for other registries' networks, beyond those that all use. */
  placeholderNames?: RegExp
  /** Its own maintainers' names. */
  maintainers: RegExp
  /** Where an object says that its resource has gone. */
  transfer?(object: RpslObject): Elsewhere | undefined
  /** The source whose maintainers are a resource's registrants. */
  maintainersHoldIn?: string
  /** An organisation's `country` is its legal seat, which need not be that of its address. */
  hasLegalCountry?: boolean
  /** Handles that stand for nobody. */
  nobody?: RegExp
}

/** These repeat an object's key or its holder's mailbox. */
const CAPTION = /^% (?:Information related to|(?:No )?abuse contact (?:registered )?for|Abuse-mailbox validation) /i
const ABUSE_COMMENT = /^% Abuse contact for '[^']*' is '([^']+)'\s*$/

export function isCaption({ lines }: Reply, line: number): boolean {
  return CAPTION.test(lines[line] ?? '')
}

export function readRpsl(reply: Reply): { objects: RpslObject[]; notes: Notes } {
  const { objects: plain, notes } = readClasses(reply)
  const objects = plain.map((object): RpslObject => ({ ...object, captions: [] }))
  let next = 0
  for (const line of notes) {
    while ((objects[next]?.head.line ?? line) < line) next++
    const object = objects[next]
    if (!object || !isCaption(reply, line)) continue
    object.captions.push(line)
    const address = ABUSE_COMMENT.exec(reply.lines[line] ?? '')?.[1]
    if (address) object.abuse = { line, count: 1, key: 'abuse-mailbox', value: address }
  }
  return { objects, notes }
}

export function sourceOf({ fields }: { fields: Field[] }): string {
  return /^[\w-]*/.exec(valueFor(fields, 'source') ?? '')?.[0].toUpperCase() ?? ''
}

export function isNetwork({ type }: WhoisObject): boolean {
  return type === 'inetnum' || type === 'inet6num'
}

/** Undefined for an object that is no entity. */
export function entityHandle({ type, head, fields }: WhoisObject): string | undefined {
  if (type === 'person' || type === 'role') return valueFor(fields, 'nic-hdl')
  return type === 'organisation' || type === 'mntner' || type === 'irt' ? head.value : undefined
}
