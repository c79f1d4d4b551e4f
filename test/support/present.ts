/** Answers made from records, readings and RDAP documents that a test builds, with no server. */
import type { Found, Results } from '../../parsers/parser.js'
import { type Contact, type Domain, newContact, newDomain, type Role } from '../../parsers/record.js'
import type { Config } from '../../src/config/config.js'
import { toSettings } from '../../src/config/settings.js'
import { parsersOf } from '../../src/lookup/parsers.js'
import { Presenter } from '../../src/lookup/presenter.js'
import type { LookupRequest } from '../../src/lookup/result.js'
import { resolveNative } from '../../src/native/resolve.js'
import { Problem } from '../../src/problem.js'
import { interpret } from '../../src/query/free-text.js'
import type { Question } from '../../src/query/parse.js'
import { Router } from '../../src/routing/router.js'
import { type Resolved, toResolved } from '../../src/upstream/result.js'
import { expectValid } from './valid-rdap.js'

export const SERVER = 'whois.nic.io'

export const contact = (roles: Role[], rest: Partial<Contact> = {}): Contact => ({ ...newContact(roles), ...rest })
export const domain = (rest: Partial<Domain> = {}): Domain => ({ ...newDomain('lantern.io'), ...rest })
export const foundWith = (record: Found['record'], rest: Partial<Found> = {}): Found => ({
  outcome: 'found',
  record,
  terms: [],
  ...rest,
})

export function present(given: Found | Results | Resolved, config: Config = {}, query = 'domain/lantern.io') {
  const settings = toSettings(config)
  const presenter = new Presenter(settings, new Router(settings), parsersOf(settings))
  const response = presenter.present(
    'outcome' in given ? toResolved(SERVER, given) : given,
    { question: interpret(query) as Question, base: 'https://rdap.example' },
    { route: { server: { host: SERVER, port: 43 } }, fetchedAt: 0 },
  )
  const body = JSON.parse(JSON.stringify(response))
  expectValid({ status: 200, body })
  return body
}

export const withContacts = (contacts: Contact[], config: Config = {}) =>
  present(foundWith(domain({ contacts })), config)

export async function presentFetched(document: object, query: string, config: Config, options: Partial<LookupRequest>) {
  const settings = toSettings(config)
  const question = interpret(query) as Question
  const response = { status: 200, body: Buffer.from(JSON.stringify(document)) }
  const result = await resolveNative(
    'https://rdap.wick.example/',
    question.query,
    async (_, read) => read(response),
    settings,
  )
  const presenter = new Presenter(settings, new Router(settings), parsersOf(settings))
  const body = presenter.present(
    result,
    { question, base: 'https://rdap.example', ...options },
    { route: {}, fetchedAt: 0 },
  )
  return { status: result instanceof Problem ? result.status : 200, body: JSON.parse(JSON.stringify(body)) }
}
