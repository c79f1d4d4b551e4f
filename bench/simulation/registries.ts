/** The simulated registries. Their limits are written out here, so that a wrong default in the gateway shows. */
import { found } from '../../test/support/replies.js'
import { rpslReply } from '../../test/support/rpsl-server.js'

export type Limit = [most: number, what: 'queries' | 'persons', seconds: number] | [most: number, what: 'connections']

export interface Registry {
  name: string
  limits: Limit[]
  /** What the modest clients together ask of it in a day. */
  modestPerDay: number
  /** An RDAP path for each number. */
  path(n: number): string
  answer(line: string): string
}

const DAY = 86_400

function ofNames(name: string, zones: string, limits: Limit[], modestPerDay = 5000): Registry {
  const all = zones.split(' ')
  return { name, limits, modestPerDay, path: (n) => `domain/name${n}.${all[n % all.length]}`, answer: found }
}

/** Every other lookup is of a person, and an address has two. */
function ofPersons(source: 'RIPE' | 'AFRINIC', prefix: string, limits: Limit[], modestPerDay: number): Registry {
  const person = (handle: string) => `person: Invented Person\nnic-hdl: ${handle}\nsource: ${source}`
  return {
    name: source,
    limits,
    modestPerDay,
    path: (n) => (n % 2 ? `entity/AB${n}-${source}` : `ip/${prefix}.${(n >> 8) % 256}.${n % 256}`),
    answer(line) {
      const key = line.slice(line.lastIndexOf(' ') + 1)
      if (key.endsWith(source)) return rpslReply(source, person(key))
      const contacts = `admin-c: AC1-${source}\ntech-c: TC1-${source}`
      const network = `inetnum: ${prefix}.0.0 - ${prefix}.255.255\nnetname: INVENTED\n${contacts}\nsource: ${source}`
      const persons = /(?:^| )(?:-r|--no-personal) /.test(line) ? [] : [`AC1-${source}`, `TC1-${source}`].map(person)
      return rpslReply(source, [network, ...persons].join('\n\n'))
    },
  }
}

export const REGISTRIES: Registry[] = [
  ofNames(
    '.uk',
    'co.uk',
    [
      [5, 'queries', 1],
      [1000, 'queries', DAY],
    ],
    300,
  ),
  ofNames(
    '.fi',
    'fi',
    [
      [5, 'queries', 1],
      [10_000, 'queries', DAY],
    ],
    1000,
  ),
  ofNames('.dk', 'dk', [
    [1, 'queries', 1],
    [1, 'connections'],
  ]),
  ofNames('.nl', 'nl', [[1, 'queries', 1]]),
  ofNames('.ru', 'ru su', [[30, 'queries', 60]]),
  ofNames('.es', 'es', [[10, 'queries', 60]], 1000),
  ofNames('.nz', 'co.nz', [[10, 'queries', 1]]),
  ofNames('Identity Digital', 'io ac sh me ag gi pr sc ai', [[10, 'queries', 1]]),
  ofNames('CentralNic', 'uk.com pw fm co la xyz', [[1800, 'queries', 900]]),
  // These two publish no figure, so theirs is the gateway's own rate and burst.
  ofNames('.de', 'de', [
    [63, 'queries', 60],
    [2, 'connections'],
  ]),
  ofNames('.com', 'com net', [
    [1240, 'queries', 60],
    [16, 'connections'],
  ]),
  {
    name: 'LACNIC',
    limits: [
      [100, 'queries', 300],
      [1000, 'queries', 3600],
    ],
    modestPerDay: 2000,
    path: (n) => `ip/190.1.${(n >> 8) % 256}.${n % 256}`,
    answer: () => 'inetnum: 190.1.0.0/16\nstatus: allocated\nowner: Invented Networks\nownerid: UY-INNE-LACNIC\n\n',
  },
  ofPersons(
    'RIPE',
    '193.1',
    [
      [1000, 'persons', DAY],
      [3, 'connections'],
    ],
    600,
  ),
  ofPersons('AFRINIC', '41.1', [[5000, 'persons', DAY]], 1000),
]
