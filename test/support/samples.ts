import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Config } from '../../src/config/config.js'
import { queryOfFile } from '../../src/query/file-name.js'

const ROOT = fileURLToPath(new URL('../../samples/', import.meta.url))

/** Outside `--samples`, the demo's number registry is unknown, so its replies are read as those of the RIR they imitate. */
const STAND_INS = { 'whois.rir.example': 'whois.ripe.net' }

/** Every invented reply. `query` is an RDAP path, and `config` what its folder's config.json holds. */
export const SAMPLES = readdirSync(ROOT, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: folder }) => {
    const configFile = `${ROOT}${folder}/config.json`
    const config: Config = existsSync(configFile) ? JSON.parse(readFileSync(configFile, 'utf8')) : {}
    return readdirSync(ROOT + folder)
      .filter((file) => file.endsWith('.txt'))
      .map((file) => ({
        name: `${folder}/${file}`,
        server: (STAND_INS[folder] ?? folder) as string,
        query: queryOfFile(file),
        reply: readFileSync(`${ROOT}${folder}/${file}`),
        expected: `${ROOT}${folder}/${file.replace(/\.txt$/, '.json')}`,
        config,
      }))
  })
