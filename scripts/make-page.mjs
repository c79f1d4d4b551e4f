// The lookup page as a module, bundled from src/web/client/.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const WEB = new URL('../src/web/', import.meta.url)

async function bundle(name) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`client/${name}`, WEB))],
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    target: ['chrome111', 'firefox115', 'safari16.4'],
  })
  return outputFiles.map(({ text }) => text.trim()).join('')
}

function hash(text) {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`
}

export async function pageModule() {
  const [script, style] = await Promise.all([bundle('main.ts'), bundle('style.css')])
  const html = readFileSync(new URL('client/index.html', WEB), 'utf8')
    .replace(/\s*\n\s*/g, '\n')
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('<script type="module" src="main.ts"></script>', () => `<script type="module">${script}</script>`)
  const constants = Object.entries({ SCRIPT_HASH: hash(script), STYLE_HASH: hash(style), HTML: html })
  return `// Made from client/ by the build. Do not edit.\n${constants
    .map(([name, value]) => `export const ${name}: string = ${JSON.stringify(value)}\n`)
    .join('')}`
}
