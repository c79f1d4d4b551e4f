/** Answers made from records and readings that a test builds, with no parser. */
import type { Found, Results } from '../../parsers/parser.js'
import { type Contact, type Domain, newContact, newDomain, type Role } from '../../parsers/record.js'
import type { Config } from '../../src/config/config.js'
import { toSettings } from '../../src/config/settings.js'
import { Presenter } from '../../src/lookup/presenter.js'
import { parsersOf } from '../../src/lookup/whois-source.js'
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
