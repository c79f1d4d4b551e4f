// Writes the source files that are not committed. It is plain JavaScript, since every build and test run waits for it.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { pageModule } from './make-page.mjs'
import { warmUpSamplesModule } from './make-warm-up-samples.mjs'

/** `wrangler dev` builds again after any write, and another build may be reading the file. */
function update(file, text) {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return
  const temporary = `${file}.${process.pid}`
  writeFileSync(temporary, text)
  renameSync(temporary, file)
}

update('src/web/generated.ts', await pageModule())
update('src/runtime/workers/generated.ts', warmUpSamplesModule())
