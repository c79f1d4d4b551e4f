import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { numberParser } from '../../../parsers/numbers/index.js'
import { markerOf } from '../../../parsers/values/privacy.js'
import { allowForComputing } from '../../support/patience.js'
import { asText, bytesOf, NUMBER_SAMPLES, read, sample } from './support.js'

allowForComputing()

const SEED = 43
const WORD = 'Zyzzyva'

const RECORDS = NUMBER_SAMPLES.filter(([host, query]) => read(host, query).outcome === 'found').map(
  ([host, query]) => ({
    name: `${host} ${query}`,
    lines: numberParser(host)
      .decode(bytesOf(sample(host, query)))
      .split('\n'),
    readLines: (lines) => read(host, query, Buffer.from(lines.join('\n'))),
  }),
)

/** Each line of a record that matches, with the length of the match. */
const places = (pattern) =>
  RECORDS.flatMap((record) =>
    record.lines.flatMap((text, at) => {
      const label = pattern.exec(text)?.[0]
      return label === undefined ? [] : [{ ...record, at, label, toString: () => `${record.name}: ${text}` }]
    }),
  )

const has = (reading, word) => asText(reading).toLowerCase().includes(word.toLowerCase())

test('a new attribute line appears in the answer, wherever it is', () => {
  const line = fc.constantFrom(`colour: ${WORD}`, `Colour : ${WORD}`, `[Colour] ${WORD}`, `% ${WORD}`, `  ${WORD}`)
  fc.assert(
    fc.property(fc.constantFrom(...places(/^(?=.)/)), line, ({ lines, at, readLines }, added) => {
      const reading = readLines(lines.toSpliced(at, 0, added))
      // A comment ends an object, and an indented line goes on with the value above it.
      if (reading.outcome !== 'found' && !added.includes('olour')) return
      expect(has(reading, WORD)).toBe(true)
    }),
    { seed: SEED, numRuns: 3000 },
  )
})

test("a word added to a name's or a status's line appears in the answer", () => {
  const labels =
    /^\s*(?:\w\. )?\[?(?:[\w -]*name|status|nettype|network type|person|role|owner|organization|customer) *[:\]]/i
  for (const place of places(labels)) {
    const { lines, at, readLines } = place
    // With another name it is another zone.
    if (lines[at].includes('.arpa')) continue
    for (const added of [` ${WORD}`, ` # ${WORD}`, ` (${WORD})`]) {
      expect(has(readLines(lines.with(at, lines[at] + added)), WORD), `${place}${added}`).toBe(true)
    }
  }
})

test("a holder's name replaced by any line of any sample changes only that name", () => {
  const root = new URL('../../../samples/', import.meta.url)
  const linesIn = (text) => text.split(/\r?\n/).map((line) => line.trim())
  const ofDomains = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter(({ name }) => name.endsWith('.txt'))
    .flatMap(({ parentPath, name }) => linesIn(readFileSync(`${parentPath}/${name}`, 'utf8')))
  const ofNumbers = NUMBER_SAMPLES.flatMap(([host, query]) =>
    linesIn(numberParser(host).decode(bytesOf(sample(host, query)))),
  )
  // A bare marker is no name, and the gateway's own address is masked wherever a comment has it.
  const isMarker = (line) => /^\W*(?:redacted(?: for privacy)?|not disclosed|data protected)\W*$/i.test(line)
  const isName = (line) =>
    !isMarker(line) &&
    markerOf(line) !== 'empty' &&
    /\p{L}{3}/u.test(line) &&
    !/[\p{C}\u00a0]|\bIP(?: Client)?:|denied for|&\w+;/u.test(line)
  const anyOf = (lines) => fc.constantFrom(...new Set(lines.filter(isName)))

  const labelled = places(
    /^(?:org-name|person|role|owner|OrgName|CustName|Org\w+Name|Name): +(?![\d ])|^(?:Organization )?Name +: |^(?:g\. )?\[Organization\] +/,
  )
  const names = [
    ...labelled.map((place) => ({ ...place, holder: place.lines[place.at].slice(place.label.length).trim() })),
    // In ARIN's and JPNIC's lists the name starts the line.
    ...places(/^.+(?= \S+ \(NET-.*\) \d)|^Mihon Example Inc\./).map((place) => ({ ...place, holder: place.label })),
  ]
  fc.assert(
    fc.property(fc.constantFrom(...names), fc.oneof(anyOf(ofNumbers), anyOf(ofDomains)), (place, name) => {
      const renamed = (to) => asText(place.readLines(place.lines.map((text) => text.replace(place.holder, () => to))))
      place.withWord ??= renamed(WORD)
      expect(renamed(name)).toBe(place.withWord.replaceAll(WORD, () => JSON.stringify(name).slice(1, -1)))
    }),
    { seed: SEED, numRuns: 3000 },
  )
})
