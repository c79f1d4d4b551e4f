/** An invented database behind a server of RIPE's kind, which obeys the flags that decide what a query costs. */

const PLACE = { RIPE: 'This is the RIPE Database query service.', AFRINIC: 'This is the AfriNIC Whois server.' }
const END = { RIPE: '% This query was served by the RIPE Database Query Service version 1.0 (TEST)\n\n', AFRINIC: '\n' }

type Source = keyof typeof PLACE

export const rpslReply = (source: Source, body: string) => `% ${PLACE[source]}\n\n${body}\n\n${END[source]}`

function database(source: Source) {
  const references = `admin-c: AM1-${source}\ntech-c: NOC1-${source}\norg: ORG-SE1-${source}`
  return [
    `inetnum: 198.51.100.0 - 198.51.100.255\nnetname: SAVANNA\ndescr: Café Łąka\n${references}`,
    `aut-num: AS64501\nas-name: SAVANNA-AS\n${references}`,
    `domain: 100.51.198.in-addr.arpa\nnserver: ns1.savanna.example\n${references}`,
    `organisation: ORG-SE1-${source}\norg-name: Savanna Example\naddress: 4 Sample Road\nadmin-c: JL1-${source}`,
    'mntner: SAVANNA\ndescr: Maintains the networks',
    `person: Amélie Mfano\nphone: +254 20 5550101\nnic-hdl: AM1-${source}`,
    `person: Jean-Luc Mfano\nnic-hdl: JL1-${source}`,
    `role: Savanna NOC\nnic-hdl: NOC1-${source}`,
  ].map((text) => `${text}\nsource: ${source}`)
}

const attribute = (object: string, names: string) => new RegExp(`^(?:${names}): (.*)`, 'm').exec(object)?.[1] ?? ''
const classOf = (object: string) => object.slice(0, object.indexOf(':'))
const keyOf = (object: string) => attribute(object, 'nic-hdl') || attribute(object, classOf(object))
const wordsOf = (text: string) => text.toLowerCase().split(/[ ._:-]+/)
const isPersonal = (object: string) => /^(?:person|role):/.test(object)

function matches(object: string, key: string) {
  if (classOf(object) === 'inetnum') return key.startsWith('198.51.100.')
  const name = wordsOf(attribute(object, 'person|role|org-name'))
  return (
    [keyOf(object), attribute(object, 'nserver')].includes(key) || wordsOf(key).every((word) => name.includes(word))
  )
}

/** `given.persons` counts the persons and roles that have been sent. */
export function rpslServer(source: Source) {
  const objects = database(source)
  const given = { persons: 0 }
  const answer = (line: string) => {
    const [, flags = '', types = '', key = ''] = /^(.*?)-T (\S+) (?:-i nserver )?(.*)/.exec(line) ?? []
    const found = objects.filter((object) => types.split(',').includes(classOf(object)) && matches(object, key))
    const named = objects.filter(
      (object) => !found.includes(object) && found.join('\n').includes(` ${keyOf(object)}\n`),
    )
    const related = flags.includes('-r ') ? [] : named.filter((object) => classOf(object) !== 'mntner')
    const sent = [...found, ...related].filter((object) => !(flags.includes('--no-personal') && isPersonal(object)))
    given.persons += sent.filter(isPersonal).length
    const text = rpslReply(source, sent.join('\n\n') || '%ERROR:101: no entries found')
    const isLatin1 = source === 'RIPE' && !flags.includes('--charset UTF-8')
    return isLatin1 ? Buffer.from(text.replace(/[\u0100-\uffff]/g, '?'), 'latin1') : Buffer.from(text)
  }
  return { answer, given }
}
