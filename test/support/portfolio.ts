/** A registry and a registrar, each with both services, and a name whose term ended five days ago. */
import type { Config } from '../../src/config/config.js'
import { domainAnswer, entityAnswer, event, registrarAnswer } from './rdap-answers.js'
import { type Handler, sending, startRdap } from './rdap-server.js'
import { icann, inDays, nameIn } from './replies.js'
import { type Answer, startWhois } from './whois.js'

/** So many years and days after the term's end. */
export function afterTerm(years: number, days = 0) {
  const date = new Date(inDays(days - 5.5))
  date.setUTCFullYear(date.getUTCFullYear() + years)
  return date.toISOString().replace('.000', '')
}

export const FAR = afterTerm(3, 100)
/** IANA's table has this service for the ID 2. */
export const LISTED = 'rdap.networksolutions.com'
export const LINKED = 'rdap.harbour.example'
export const PORT_43 = 'whois.harbour.example'

/** By default, a thin record that is far from its anniversary. */
export const atRegistry =
  ({ updated = afterTerm(0, 1), created = '2015-04-05T06:07:08Z', id = '2', ...rest } = {}) =>
  (query: string) =>
    icann(nameIn(query), { contacts: '', referral: PORT_43, expiry: FAR, ...rest })
      .replace(/(?<=Updated Date: )\S+/, updated)
      .replace(/(?<=Creation Date: )\S+/, created)
      .replace('9999', id)

export const atRegistrar =
  (expiry = FAR) =>
  (query: string) =>
    icann(nameIn(query), { expiry })
      .replace('Registry Expiry', 'Registrar Registration Expiration')
      .replace('9999', '2')

const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1).toLowerCase()
export const related = (href: string, type: string | null = 'application/rdap+json') => ({ rel: 'related', type, href })

export const fromRegistry =
  (members: object = {}) =>
  (path: string) =>
    domainAnswer({
      ldhName: nameOf(path),
      links: [related(`https://${LINKED}/domain/${nameOf(path)}`)],
      entities: [registrarAnswer({ publicIds: [{ type: 'IANA Registrar ID', identifier: '2' }] })],
      ...members,
    })

/** Its holder is Marta Quillfeather. */
export const fromRegistrar =
  (expiry = FAR, members: object = {}) =>
  (path: string) =>
    domainAnswer({
      ldhName: nameOf(path),
      events: [event('registrar expiration', expiry)],
      entities: [entityAnswer()],
      ...members,
    })

export interface Portfolio {
  registry?: Answer
  port43?: Answer
  rdap?: Handler
  linked?: Handler
  listed?: Handler
}

/** A server that is not given fails. */
export async function startPortfolio(given: Portfolio) {
  const down = sending(503)
  const [registry, port43] = await Promise.all(
    [given.registry, given.port43].map((each) => startWhois(each ?? (() => ''))),
  )
  const [rdap, linked, listed] = await Promise.all(
    [given.rdap, given.linked, given.listed].map((each) => startRdap(each ?? down)),
  )
  const config: Config = {
    pacing: false,
    accessLog: false,
    connectTo: { '*': registry.address, [PORT_43]: port43.address },
    rdapConnectTo: { '*': rdap.url, [LINKED]: linked.url, [LISTED]: listed.url },
  }
  /** How often the registrar was asked: on port 43, at the registry's link, and at the table's service. */
  const asked = () => [port43.queries.length, linked.paths.length, listed.paths.length]
  return { registry, port43, rdap, linked, listed, config, asked }
}

export const codesOf = ({ concerns }) => concerns.map(({ code }) => code)
