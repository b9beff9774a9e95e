import { expect, test } from 'vitest'
import { findImports } from '../../src/types/sources/find-imports.js'

test.for([
  [
    'a.ts',
    `import a, { b } from 'one'; export * from "two"; import 'three'; await import(/* c */ \`four\`); const f = <T>(x: T) => import('five')`,
    ['one', 'two', 'three', 'four', 'five'],
  ],
  [
    'a.js',
    `// import 'no'\n/* import 'no' */ const text = "import 'no'", pattern = /'/; import 'one'`,
    ['one'],
  ],
  ['a.tsx', `const a = <p>don't /* stop</p>; const b = () => import('one')`, ['one']],
  [
    'A.vue',
    `<template>import 'no'</template><script setup lang="ts" generic="T extends A<B>">import 'one'</script><docs><script>import 'no'</script></docs>`,
    ['one'],
  ],
  [
    'A.svelte',
    `<script module>import 'one'</script><!-- <script>import 'no'</script> -->{a < b}<script>import 'two'</script>`,
    ['one', 'two'],
  ],
  [
    'a.astro',
    `---\nimport 'one'\n---\n<p>import 'no'</p><script>import 'two'</script>`,
    ['one', 'two'],
  ],
  [
    'a.md',
    "It's prose, import 'no'.\n\n<script setup>\nimport 'one'\n</script>\n\n```js\nimport 'no'\n```\n",
    ['one'],
  ],
  [
    'a.mdx',
    "import a from 'one'\n\nIt's prose.\n\n```js\nimport 'no'\n```\n\nexport { b } from 'two'\n",
    ['one', 'two'],
  ],
  ['a.html', `<p>import 'no'</p><script type="module">import 'one'</script>`, ['one']],
])('finds the imports of %s', ([file, source, expected]) => {
  expect(findImports(source, file)).toEqual(expected)
})
