/** Real responses, against the schemas that /openapi.json gives for their route, status and type. */
import Ajv from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { type Get, startPair } from '../support/gateway.js'
import { allowForComputing } from '../support/patience.js'
import { record, startTrio } from '../support/rdap-server.js'
import { registry } from '../support/registry.js'
import { SAMPLES } from '../support/samples.js'

allowForComputing()

const TOKEN = 'a-long-random-secret'
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/

async function describedBy(get: Get) {
  const { paths, components } = (await get('/openapi.json')).body
  // The published schemas allow new members. Here one that they lack is a fault.
  for (const name of ['Summary', 'SummaryContact'])
    components.schemas[name] = JSON.parse(JSON.stringify(components.schemas[name]), (_, value) =>
      value?.required ? { ...value, additionalProperties: false } : value,
    )
  const ajv = new Ajv({ keywords: ['components'], formats: { 'date-time': DATE_TIME } })
  ajv.addSchema({ components }, 'openapi')
  return (route: string, { status, headers, body }: Awaited<ReturnType<Get>>): unknown[] => {
    const listed = paths[route].get.responses[status]
    const response = listed?.$ref ? components.responses[status] : listed
    const type = headers.get('content-type')?.split(';')[0] as string
    const content = response?.content[type]
    if (!content) return [`${status} as ${type} is not described`]
    return !content.schema || ajv.validate(`openapi${content.schema.$ref}`, body) ? [] : (ajv.errors as unknown[])
  }
}

test('a summary in each state, and each failure, is as described', async () => {
  const answer = (query: string) => (query === 'silent.io' ? undefined : registry(query))
  const { get } = await startTrio(record, { timeoutMs: 2000 }, undefined, answer)
  const faultsOf = await describedBy(get)
  const statuses = {
    200: ['lantern.io', 'lantern.dev', 'bücher.io', 'kranich.de', 'incomplete.io', 'free.io', 'reserved.io', 'a.test'],
    400: ['192.0.2.1'],
    501: ['shop.web.app'],
  }
  const whoisOnly = await startPair(answer, { timeoutMs: 500 })
  for (const [ask, expected] of [
    [get, statuses],
    [whoisOnly.get, { 429: ['throttled.io'], 502: ['garbled.io'], 504: ['silent.io'] }],
  ] as const) {
    for (const [status, names] of Object.entries(expected)) {
      for (const name of names) {
        const response = await ask(`/summary/${name}`)
        expect([response.status, faultsOf('/summary/{name}', response)], name).toEqual([+status, []])
      }
    }
  }
})

test.each(['as-published', 'obscure', 'remove'] as const)(
  "every sample's summary is as described, with privacy %s",
  async (privacy) => {
    const { get, whois } = await startPair(registry, { privacy })
    const faultsOf = await describedBy(get)
    let registered = 0
    for (const { name, query, server, reply } of SAMPLES.filter(({ query }) => query.startsWith('domain/'))) {
      whois.answer = () => reply
      const response = await get(`/summary/${query.slice('domain/'.length)}?server=${server}`)
      expect(faultsOf('/summary/{name}', response), name).toEqual([])
      if (response.body.isRegistered) registered++
    }
    expect(registered).toBeGreaterThan(100)
  },
)

test("the probe's answers and the gate's refusals are as described", async () => {
  const { get } = await startPair(registry, { tokens: [TOKEN], rateLimit: { requests: 5 } })
  const faultsOf = await describedBy(get)
  const wrong = { headers: { Authorization: 'Bearer wrong' } }
  for (const [route, path, status, init] of [
    ['/probe', '/probe?target=lantern.io', 200],
    ['/probe', '/probe', 400],
    ['/probe', '/probe?target=lantern.io', 401, wrong],
    ['/summary/{name}', '/summary/lantern.io', 401, wrong],
    ['/probe', '/probe?target=lantern.io', 429],
    ['/summary/{name}', '/summary/lantern.io', 429],
  ] as const) {
    const response = await get(path, init)
    expect([response.status, faultsOf(route, response)], path).toEqual([status, []])
  }
})

test('the schema refuses a summary with a member missing or of the wrong type', async () => {
  const { get } = await startPair(registry)
  const faultsOf = await describedBy(get)
  const response = await get('/summary/lantern.io')
  const { body } = response
  for (const change of [{ daysLeft: undefined }, { state: 'free' }, { registrar: { ...body.registrar, ianaId: 9999 } }])
    expect(faultsOf('/summary/{name}', { ...response, body: { ...body, ...change } })).not.toEqual([])
})
