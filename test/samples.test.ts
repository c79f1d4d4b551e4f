import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { translate } from '../src/index.js'
import { SAMPLES } from './support/samples.js'
import { expectValid, select } from './support/valid-rdap.js'

describe.each(SAMPLES.map((sample) => [sample.name, sample] as const))(
  '%s',
  (_, { query, reply, server, config, expected }) => {
    const options = {
      server,
      receivedAt: new Date('2026-03-01T10:00:00Z'),
      config: { ...config, baseUrl: 'https://rdap.example', nativeRdap: 'never', privacy: 'as-published' } as const,
    }

    test('gives the RDAP beside it', async () => {
      const translation = translate(query, reply, options)
      expectValid(translation)
      // Without -u, vitest would write a missing file and pass.
      expect(
        existsSync(expected) || expect.getState().snapshotState.snapshotUpdateState === 'all',
        `${expected} exists`,
      ).toBe(true)
      await expect(`${JSON.stringify(translation.body, undefined, 2)}\n`).toMatchFileSnapshot(expected)
    })

    test('is explained by members that exist, and explaining changes nothing else', () => {
      const { body } = translate(query, reply, { ...options, explain: true })
      const { whois2rdap_explain: explanation, rdapConformance, ...rest } = body
      expect({ ...rest, rdapConformance: rdapConformance.filter((id) => id !== 'whois2rdap') }).toEqual(
        translate(query, reply, options).body,
      )
      const members = new Set(explanation?.replies.flatMap(({ lines }) => lines.flatMap((line) => line.members)))
      expect(members.size > 0).toBe(!('errorCode' in body))
      for (const member of members) expect(select(body, member), member).toHaveLength(1)
    })
  },
)
