import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { COVERAGE } from '../scripts/tld-coverage.js'

const README = readFileSync('README.md', 'utf8').replace(/\s+/g, ' ')

const figuresIn = (sentence: RegExp) =>
  sentence
    .exec(README)
    ?.slice(1)
    .map((figure) => Number(figure.replaceAll(',', '')))

test('the README counts the TLDs for which IANA lists a WHOIS server and no RDAP service', () => {
  expect(figuresIn(/the (\d+) TLDs [^.]*no RDAP service/)).toEqual([COVERAGE.whoisOnlyAtIana.length])
})

test('the README counts the TLDs that have a service of either kind', () => {
  expect(figuresIn(/([\d,]+) of the ([\d,]+) TLDs/)).toEqual([COVERAGE.served.length, COVERAGE.all.length])
})

test('the README counts the WHOIS-only TLDs whose parser was checked against no recent reply', () => {
  expect(figuresIn(/(\d+) of the [^.]*WHOIS-only TLDs/)).toEqual([COVERAGE.whoisOnlyUnchecked.length])
})
