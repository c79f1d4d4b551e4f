import { readdirSync, readFileSync } from 'node:fs'
import { NUMBER_SERVERS, numberParser } from '../../../parsers/numbers/index.js'
import { parsePrefix } from '../../../parsers/values/ip.js'

const SAMPLES = new URL('../../../samples/', import.meta.url)

/** `ip 192.0.2.1`, or `entities?fn Example Networks`. */
export function queryOf(text) {
  const [type, ...words] = text.split(' ')
  const key = words.join(' ')
  if (type.includes('?')) return { type: 'search', search: type, key }
  if (type === 'ip') return { type, key, ...parsePrefix(key) }
  return type === 'autnum' ? { type, key, number: Number(key) } : { type, key }
}

export const bytesOf = (reply) => (typeof reply === 'string' ? Buffer.from(reply, 'latin1') : reply)

/** A sample, one character a byte, so that a test can edit it. */
export function sample(host, query) {
  const [type, ...words] = query.split(' ')
  const name = `${type.replace('?', '-')}_${encodeURIComponent(words.join(' ')).replace('*', '%2A')}.txt`
  return readFileSync(new URL(`${host}/${encodeURIComponent(name)}`, SAMPLES), 'latin1')
}

export function read(host, query, reply = sample(host, query), options = undefined) {
  return numberParser(host).read(bytesOf(reply), queryOf(query), options)
}

export const asText = (value) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item))

/** Text as its UTF-8 bytes, one character a byte, to go into a sample. */
export const utf8 = (text) => Buffer.from(text).toString('latin1')

export const remarkOf = (record, title) => record.remarks.find((remark) => remark.title === title)?.lines

export const withRole = (record, role) => record.contacts.filter(({ roles }) => roles.includes(role))

/** Every number sample, as a host and a query. Some hosts also have samples of forward domains. */
export const NUMBER_SAMPLES = readdirSync(SAMPLES)
  .filter((host) => NUMBER_SERVERS.includes(host))
  .flatMap((host) =>
    readdirSync(new URL(`${host}/`, SAMPLES))
      .filter((name) => name.endsWith('.txt') && !/^(?:domain|nameserver)_(?!.*\.arpa\.txt)/.test(name))
      .map((name) => [
        host,
        decodeURIComponent(
          name
            .slice(0, -4)
            .replace(/^(\w+)-(\w+_)/, '$1?$2')
            .replace('_', ' '),
        ),
      ]),
  )
