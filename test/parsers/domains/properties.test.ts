/** What holds for every domain sample, whatever is added to it and whatever its holders call themselves. */
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toSettings } from '../../../src/config/settings.js'
import { parsersOf } from '../../../src/lookup/parsers.js'
import { allowForComputing } from '../../support/patience.js'
import { SAMPLES } from '../../support/samples.js'
import { addedLine, addedWords, HOSTILE, holderLines, replacedText, subjectOf } from './mutations.js'

allowForComputing()

const SEED = 3912

const SUBJECTS = SAMPLES.filter(({ query }) => /^domain\/.*(?<!\.arpa)$/.test(query)).flatMap((sample) => {
  const query = { type: 'domain', key: sample.query.slice('domain/'.length) } as const
  const parser = parsersOf(toSettings(sample.config))(sample.server, query)
  const read = (text, options) => parser.read(Buffer.from(text), query, options)
  return subjectOf(sample.name, parser.decode(sample.reply), read) ?? []
})

const ANY_LINE = [
  ...new Set(SAMPLES.flatMap(({ reply }) => `${reply}`.split(/\r?\n/).map((line) => line.trim()))),
].filter((line) => line !== '' && !/[\p{Cc}\ufffd]|&\w+;/u.test(line))
const HOLDERS = SUBJECTS.flatMap((subject) => holderLines(subject).map((holder) => [subject, holder]))

test('the samples give these properties something to hold for', () => {
  expect(SUBJECTS.length).toBeGreaterThan(140)
  expect(HOLDERS.length).toBeGreaterThan(400)
})

test('a word added to a name’s or a status’s line is in the reading', () => {
  expect(SUBJECTS.flatMap(addedWords)).toEqual([])
})

test('a new line is in the reading, wherever it stands', () => {
  const line = fc.constantFrom('WORD', 'Colour: WORD', '    WORD here', 'Colour   WORD', '% WORD')
  const cases = fc.sample(fc.tuple(fc.constantFrom(...SUBJECTS), fc.nat(), line), { seed: SEED, numRuns: 6000 })
  expect(cases.flatMap(([subject, at, text]) => addedLine(subject, at % (subject.lines.length + 1), text))).toEqual([])
})

test('no name or address line of a holder sets a date, status, host, registrar, role or outcome', () => {
  expect(
    HOLDERS.flatMap(([subject, holder]) => HOSTILE.flatMap((line) => replacedText(subject, holder, line))),
  ).toEqual([])
})

test('a holder’s name or address line replaced by any line of any sample changes only that', () => {
  const cases = fc.sample(fc.tuple(fc.nat(HOLDERS.length - 1), fc.nat(ANY_LINE.length - 1)), {
    seed: SEED,
    numRuns: 8000,
    unbiased: true,
  })
  expect(cases.flatMap(([holder, line]) => replacedText(...HOLDERS[holder], ANY_LINE[line]))).toEqual([])
})
