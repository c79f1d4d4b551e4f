// Writes config.schema.json from the configuration's validator.
import { writeFileSync } from 'node:fs'
import { toJsonSchema } from '@valibot/to-json-schema'
import { configSchema } from '../src/config/schema.js'

export function configJsonSchema(): object {
  // Checks that are code, such as "a host name", have no JSON Schema form.
  const { $schema, $ref, $defs = {} } = toJsonSchema(configSchema, { ignoreActions: ['check'] })
  // Draft 7 ignores whatever stands beside a $ref, so each is replaced by what it refers to.
  const inline = (_key: string, value: { $ref?: string } | null): unknown => {
    if (typeof value?.$ref !== 'string') return value
    const { $ref: target, ...beside } = value
    return { ...($defs[target.slice('#/$defs/'.length)] as object), ...beside }
  }
  return { $schema, title: 'whois2rdap configuration', ...JSON.parse(JSON.stringify({ $ref }, inline)) }
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync('config.schema.json', `${JSON.stringify(configJsonSchema(), undefined, 2)}\n`)
}
