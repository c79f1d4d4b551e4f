/** Tells a registry's objects from messages that only look like them, such as `Notice: …`. */
import type { Related } from '../common/leftovers.js'
import { type Notes, notesOutside, type Reply, valueFor } from '../common/reply.js'
import { readObjects, type WhoisObject } from './objects.js'

const CLASSES =
  /^(?:inet6?num|aut-num|as-block|domain|route6?|person|role|organisation|mntner|irt|owner|nic-hdl(?:-br)?|refer)$/

/** A message directly above an object must not hide it, or a wider network would pass for the answer. */
function withoutPreamble(object: WhoisObject): WhoisObject[] {
  const { fields } = object
  const at = fields.findIndex(({ key }) => CLASSES.test(key))
  const head = fields[at]
  if (!head || at === 0) return [object]
  return [
    { ...object, fields: fields.slice(0, at) },
    { type: head.key, head, fields: fields.slice(at) },
  ]
}

/** An object of an unknown class shows by its `source` that it is data. */
function isData({ type, fields }: WhoisObject): boolean {
  return CLASSES.test(type) || valueFor(fields, 'source') !== undefined
}

export function readClasses(reply: Reply): { objects: WhoisObject[]; notes: Notes } {
  const all = readObjects(reply.text).flatMap(withoutPreamble)
  // Beside an object, other attributes may be a part of it that an empty line has cut off.
  const objects = all.some(isData) ? all : []
  const records = objects.map(({ fields }) => fields)
  return { objects, notes: notesOutside(reply, records) }
}

export function asRelated({ type, fields }: WhoisObject): Related {
  return { title: `Related ${type} object`, fields }
}
