import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { SAMPLES } from '../support/samples.js'
import { expectValid } from '../support/valid-rdap.js'

/** All but what depends on the request: the time, the links, and what became of follow-up queries. */
function lasting(body) {
  const json = JSON.stringify(body, (key, value) => {
    if (key === 'links') return undefined
    if (key !== 'notices' && key !== 'remarks') return value
    const kept = value.filter(({ title, type }) => !type && title !== 'Translated from WHOIS')
    return kept.length > 0 ? kept : undefined
  })
  return JSON.parse(json)
}

export function samples(start: Start) {
  test('every sample gives its RDAP over sockets', { timeout: 120_000 }, async () => {
    const registries = [...new Set(SAMPLES.map(({ config }) => config))].flatMap((config) => config.registries ?? [])
    // A zone for each host makes it one that ?server= may name.
    const servers = Object.fromEntries(
      [...new Set(SAMPLES.map(({ server }) => server))].map((server, i) => [`zone${i}.test`, server]),
    )
    const { get, whois } = await startPair(() => '', { registries, servers }, start)
    for (const { name, server, query, reply, expected, config } of SAMPLES) {
      const wanted = JSON.parse(readFileSync(expected, 'utf8'))
      const replies = [reply]
      whois.answer = () => replies.shift() ?? ''
      const answer = await get(`/${query}${query.includes('?') ? '&' : '?'}server=${server}`)
      expectValid(answer)
      expect(answer.status, name).toBe(wanted.errorCode ?? 200)
      if (answer.status === 200)
        expect(lasting({ ...answer.body, notices: config.front ? wanted.notices : answer.body.notices }), name).toEqual(
          lasting(wanted),
        )
    }
  })
}
