import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { scratch } from '../support/cli.js'

const NEW = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1'.split(' ')

/** A certificate authority, since Deno refuses a server's certificate that is its own issuer. `file` is to be trusted. */
export function authority() {
  const path = scratch()
  const make = (name: string, ...more: string[]) => {
    const files = ['-keyout', path(`${name}.key`), '-out', path(name)]
    execFileSync('openssl', [...NEW, '-subj', `/CN=${name}`, ...files, ...more], { stdio: 'ignore' })
    return { cert: readFileSync(path(name)), key: readFileSync(path(`${name}.key`)) }
  }
  make('root')
  const issued = ['-CA', path('root'), '-CAkey', path('root.key'), '-addext', 'basicConstraints=CA:FALSE']
  return { file: path('root'), issue: (host: string) => make(host, ...issued, '-addext', `subjectAltName=DNS:${host}`) }
}
