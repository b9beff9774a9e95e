import * as incumbent from 'vite-plugin-css-export'
import { expect, test } from 'vitest'
import * as own from '../../src/index.js'

test('the entry exports what is documented, and nothing else', () => {
  expect(Object.keys(own).sort()).toEqual([
    'default',
    'kebabCaseToLowerCamelCase',
    'kebabCaseToPascalCase',
    'kebabCaseToUpperCamelCase',
    'parseValue',
  ])
})

test.for(['kebabCaseToLowerCamelCase', 'kebabCaseToUpperCamelCase', 'kebabCaseToPascalCase'])(
  '%s gives the names that vite-plugin-css-export gives',
  (name) => {
    const keys = [
      'page-width',
      'fontColor',
      'Mixed-CASE',
      '--lead',
      'a--b-',
      'größe-über',
      '2-xl',
      'a_b',
      '',
    ]
    const [ours, theirs] = [own, incumbent].map((entry) => keys.map((key) => entry[name](key)))
    expect(ours).toEqual(theirs)
  },
)

test.for([
  [
    { propertyNameTransform() {} },
    /Unknown option "propertyNameTransform".*propertyNameTransformer/,
  ],
  [{ cssModule: { merge: true } }, /Unknown option "cssModule\.merge"/],
  [{ toString: 1 }, /Unknown option "toString"/],
  [{ resolveVars: 'yes' }, /"resolveVars" must be true or false, not 'yes'/],
  [{ variables: { units: 'px' } }, /"variables\.units" must be 'keep' or 'strip'/],
  [{ native: { rem: 0 } }, /"native\.rem" must be a positive number/],
  [{ native: { classNames: '' } }, /"native\.classNames" must be a non-empty string/],
  [{ extractors: [{ name: 'a' }] }, /"extractors" must be an array of/],
  [{ additionalData: [] }, /"additionalData" must be an object/],
  [{ dts: '' }, /"dts" must be/],
  [null, /must be a plain object/],
])('refuses %o', ([options, message]) => {
  expect(() => own.default(options)).toThrow(message)
})

test('an option that is undefined has its default', () => {
  expect(own.default({ dts: undefined, cssModule: { enableExportMerge: undefined } })).toHaveLength(
    own.default().length,
  )
})
