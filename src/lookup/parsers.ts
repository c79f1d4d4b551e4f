/** Which parser reads each server's replies, under one configuration. */
import { type ParserFor, parserTable } from '../../parsers/index.js'
import type { Settings } from '../config/settings.js'

export function parsersOf({ registries, sampleNumbers }: Settings): ParserFor {
  const parserFor = parserTable(registries)
  return (host, query) => parserFor(host === sampleNumbers?.host ? 'whois.ripe.net' : host, query)
}
