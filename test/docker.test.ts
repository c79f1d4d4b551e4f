import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

test("the image's prune drops TypeScript, and keeps every dependency", () => {
  const omitted = [...readFileSync('Dockerfile', 'utf8').matchAll(/^RUN .*npm prune(.*)/gm)][0][1]
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  const [dropsDev, dropsOptional] = ['dev', 'optional'].map((kind) => omitted.includes(`--omit=${kind}`))
  const isDropped = (name: string) => {
    const { dev, optional, devOptional } = packages[`node_modules/${name}`]
    return Boolean((dev && dropsDev) || (optional && dropsOptional) || (devOptional && dropsDev && dropsOptional))
  }
  expect(['typescript', ...Object.keys(packages[''].dependencies)].filter(isDropped)).toEqual(['typescript'])
})
