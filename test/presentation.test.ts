import { expect, test } from 'vitest'
import { translate } from '../src/index.js'
import { SAMPLES } from './support/samples.js'

const BANNER = 'Welcome. This service is down on Sundays.'
const LABEL = /^ *[A-Za-z][A-Za-z -]*:(?=\s)/gm

/** The answer without what quotes the reply as written: free text, and the labels that name public IDs. */
function factsOf({ query, server, config }, reply: Uint8Array) {
  const { body } = translate(query, reply, { server, config })
  return JSON.parse(JSON.stringify(body), (key, value) => {
    if (['remarks', 'notices', 'description'].includes(key)) return undefined
    return key === 'publicIds' ? value.map(({ identifier }) => identifier) : value
  })
}

const FACTS = new Map(SAMPLES.map((sample) => [sample, factsOf(sample, sample.reply)]))

test.each([
  ['LF line ends', (text: string) => text.replaceAll('\r\n', '\n')],
  ['CRLF line ends', (text: string) => text.replace(/\r?\n/g, '\r\n')],
  ['doubled blank lines', (text: string) => text.replace(/(?<=\n)\r?\n/g, '$&$&')],
  ['trailing spaces', (text: string) => text.replace(/\r*\n/g, '  $&')],
  ['tabs after labels', (text: string) => text.replace(/^( *[A-Za-z][A-Za-z -]*:) +/gm, '$1\t')],
  ['labels in capitals', (text: string) => text.replace(LABEL, (label) => label.toUpperCase())],
  ['labels in lower case', (text: string) => text.replace(LABEL, (label) => label.toLowerCase())],
  ['a banner', (text: string) => `\n${text.startsWith('[ JPNIC') ? `[ ${BANNER} ]` : `% ${BANNER}`}\n\n${text}`],
])('every sample gives the same answer with %s', (_, change) => {
  for (const sample of SAMPLES) {
    const changed = Buffer.from(change(sample.reply.toString('latin1')), 'latin1')
    expect(factsOf(sample, changed), sample.name).toEqual(FACTS.get(sample))
  }
})
