import { expect, test } from 'vitest'
import { builtInRegistry } from '../../../parsers/domains/index.js'
import { compilePhrases } from '../../../parsers/messages/phrases.js'
import { SAMPLES } from '../../support/samples.js'
import { read } from '../read.js'

const CLOSED = SAMPLES.filter(
  ({ query, server }) => /^domain\/.*(?<!\.arpa)$/.test(query) && builtInRegistry(server)?.closing,
)
  .map(({ name, server, query, reply }) => ({
    name,
    server,
    lines: `${reply}`.split(/\r?\n/),
    readPart: (lines) => read(server, query.slice('domain/'.length), lines),
  }))
  .filter(({ lines, readPart }) => readPart(lines).outcome === 'found')

test('no whole sample is taken for a cut one', () => {
  expect(CLOSED.length).toBeGreaterThan(70)
  expect(CLOSED.filter(({ lines, readPart }) => readPart(lines).truncated === 'cut').map(({ name }) => name)).toEqual(
    [],
  )
})

test('a record that is cut between lines before its closing line is an error, or marked', () => {
  for (const { name, server, lines, readPart } of CLOSED) {
    const { isClosing } = compilePhrases({}, builtInRegistry(server).closing)
    const start = lines.findIndex((_, at) => readPart(lines.slice(0, at + 1)).outcome === 'found')
    const closing = lines.findIndex((line, at) => at >= start && isClosing(line))
    for (let count = 1; count <= closing; count++) {
      const { outcome, truncated } = readPart(lines.slice(0, count))
      if (outcome === 'found') expect(truncated, `${name}, ${count} lines`).toBe('cut')
      else expect(['not-found', 'reserved'], `${name}, ${count} lines`).not.toContain(outcome)
    }
  }
})

test('the closing line of an earlier object does not close a later one', () => {
  const lines = ['domain: laden.at', 'registrant: AB1-NICAT', 'source: AT-DOM', '', 'personname: Ada Bell']
  expect(read('whois.nic.at', 'laden.at', lines).truncated).toBe('cut')
  expect(read('whois.nic.at', 'laden.at', [...lines, 'source: AT-DOM']).truncated).toBeUndefined()
})

test('a holder cannot write the closing line', () => {
  expect(
    read('whois.amnic.net', 'khanut.am', ['Domain name: khanut.am', '', 'Registrant:', '   Expires: 2099-01-01'])
      .truncated,
  ).toBe('cut')
})
