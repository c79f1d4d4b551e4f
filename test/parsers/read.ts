import { domainParser } from '../../parsers/domains/index.js'

export const bytes = (text) => new TextEncoder().encode(text)

/** A reply from lines, each ended as on the wire. */
export const reply = (...lines) => bytes(lines.map((line) => `${line}\r\n`).join(''))

export const read = (host, key, lines, { type = 'domain', ...options } = {}) =>
  domainParser(host).read(Array.isArray(lines) ? reply(...lines) : bytes(lines), { type, key }, options)

/** What the general reader makes of a reply about shop.example. */
export const general = (lines, options?) => read('whois.unknown.example', 'shop.example', lines, options)

export const withRole = (record, role) => record.contacts.find((contact) => contact.roles.includes(role))
export const dateOf = (record, action) => record.events.find((event) => event.action === action)?.date
export const namesOf = (records) => records.map((record) => record.name)
