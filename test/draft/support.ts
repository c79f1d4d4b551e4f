import { parserTable } from '../../parsers/index.js'
import type { Query } from '../../parsers/parser.js'
import { toSettings } from '../../src/config/settings.js'
import { type DraftedConfig, draftConfig } from '../../src/draft/draft.js'
import { queryOfFile } from '../../src/query/file-name.js'
import { interpret } from '../../src/query/free-text.js'

export const SERVER = 'whois.nic.test'

export const queryOf = (text: string) => (interpret(text) as { query: Query }).query

/** Reads with a configuration that has been through JSON and the validator, as a user's has. */
export function readerOf(config: unknown, server = SERVER) {
  const { registries } = toSettings(JSON.parse(JSON.stringify(config)))
  const parserFor = parserTable(registries)
  if (!registries.has(server)) throw new Error(`no definition for ${server}`)
  return (reply: Uint8Array, query: Query) => parserFor(server, query).read(reply, query)
}

export const savedFiles = (files: Record<string, string | Uint8Array>) =>
  Object.entries(files).map(([name, reply]) => ({ name, query: queryOfFile(name), reply: Buffer.from(reply) }))

/** `files` are replies by their file's name. */
export function drafted(files: Record<string, string | Uint8Array>, encoding?: string) {
  const config = draftConfig(savedFiles(files), { server: SERVER, encoding }) as DraftedConfig
  const read = readerOf(config)
  const [definition] = config.registries
  return {
    ...definition,
    config,
    notes: definition.todo.join('\n'),
    read: (name: string) => read(Buffer.from(files[name]), queryOf(queryOfFile(name))),
  }
}
