import type { Query } from '../../../parsers/parser.js'
import { readRdap } from '../../../parsers/rdap/index.js'
import type { Contact, Domain, WhoisRecord } from '../../../parsers/record.js'
import { parseLookup } from '../../../src/query/parse.js'
import { bytesOf, card, domainAnswer, entityAnswer } from '../../support/rdap-answers.js'

export const DOMAIN = 'domain/quince.example'

/** `domain/NAME`, or a search such as `domains?name=qu*.example`. */
export function queryOf(path: string): Query {
  const [, search, pattern] = /^(\w+\?\w+)=(.+)$/.exec(path) ?? []
  if (search) return { type: 'search', search, key: pattern } as Query
  const [type, ...key] = path.split('/')
  return parseLookup(type as 'domain', key.join('/')) as Query
}

export const read = (json: unknown, path = DOMAIN) => readRdap(bytesOf(json), queryOf(path))

export function recordOf<T extends WhoisRecord>(json: unknown, path = DOMAIN): T {
  const reading = read(json, path)
  if (reading.outcome !== 'found') throw new Error(reading.outcome)
  return reading.record as T
}

export const domainWith = (members) => recordOf<Domain>(domainAnswer(members))
export const entityWith = (members): Contact => domainWith({ entities: [entityAnswer(members)] }).contacts[0]
export const contactWith = (...properties: unknown[]): Contact => entityWith({ vcardArray: card(...properties) })
